package org.ostwald.hal.bus.real;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;
import org.ostwald.hal.bus.Clock;
import org.ostwald.hal.bus.Connection;
import org.ostwald.hal.bus.DeviceException;
import org.tinylog.Logger;

/** A serial line behind a TCP serial server in raw mode, or an instrument's own TCP port. */
final class TcpLine extends BufferedLine {
  private static final int CONNECT_MILLIS = 2000;

  private final String name;
  private final Clock clock;
  private @Nullable Socket socket;

  TcpLine(Connection.Serial where, Clock clock) {
    name = where.port().substring(Connection.Serial.TCP.length());
    this.clock = clock;
  }

  @Override
  Clock clock() {
    return clock;
  }

  @Override
  public void write(byte[] bytes) throws DeviceException {
    try {
      socket().getOutputStream().write(bytes);
    } catch (IOException e) {
      throw lost();
    }
  }

  @Override
  int fill(byte[] into, long nanos) throws DeviceException {
    Socket open = socket();
    try {
      if (nanos == 0 && open.getInputStream().available() == 0) {
        return 0;
      }
      open.setSoTimeout((int) (nanos / Clock.MILLISECOND) + 1);
      int count = open.getInputStream().read(into);
      if (count < 0) {
        throw lost();
      }
      return count;
    } catch (SocketTimeoutException e) {
      return 0;
    } catch (IOException e) {
      throw lost();
    }
  }

  private DeviceException lost() {
    hangUp();
    return DeviceException.unreachable(
        "The connection to " + name + " is lost.", "Check the network and the serial server.");
  }

  private Socket socket() throws DeviceException {
    if (socket != null) {
      return socket;
    }
    int colon = name.lastIndexOf(':');
    var opened = new Socket();
    socket = opened;
    try {
      opened.setTcpNoDelay(true);
      opened.connect(
          new InetSocketAddress(
              name.substring(0, colon), Integer.parseInt(name.substring(colon + 1))),
          CONNECT_MILLIS);
      return opened;
    } catch (IOException e) {
      hangUp();
      throw DeviceException.unreachable(
          e instanceof UnknownHostException
              ? "The host of " + name + " is unknown."
              : "Nothing accepts a connection at " + name + ".",
          "Check the address, that the serial server is on, and that nobody else is connected.");
    }
  }

  @Override
  void closePort() {
    Socket open = socket;
    socket = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException e) {
      Logger.debug(e, "Closing {} failed", name);
    }
  }
}
