package org.ostwald.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.ostwald.hal.bus.Clock;
import org.ostwald.hal.bus.Connection;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.bus.SerialLine;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.twin.SimulatedBuses;
import org.tinylog.Logger;

/**
 * Serves twins in real time on pseudo-terminals, which socat makes, and on TCP ports of the
 * loopback, so that a test can reach them through the real buses.
 */
public final class TwinServer implements AutoCloseable {
  private static final long STEP = 100 * Clock.MILLISECOND;

  private record Cable(SerialLine line, InputStream in, OutputStream out, AutoCloseable plug) {}

  private final SimulatedBuses buses;
  private final DoubleConsumer advance;
  private final Map<String, Cable> cables = new HashMap<>();
  private final List<ServerSocket> listeners = new ArrayList<>();
  private final Thread thread = new Thread(this::serve, "twins");
  private volatile boolean closed;

  /** Takes what moves the bench on by so many seconds: the buses alone, or the physics too. */
  public TwinServer(SimulatedBuses buses, DoubleConsumer advance) {
    this.buses = buses;
    this.advance = advance;
    thread.setDaemon(true);
    thread.start();
  }

  /** Makes the device's port appear, at the path that its rig file gives. */
  public void plugIn(DeviceSpec device) throws IOException {
    Path link = Path.of(device.connection().port());
    Process socat =
        new ProcessBuilder("socat", "PTY,raw,echo=0,link=" + link, "STDIO")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    AutoCloseable plug =
        () -> {
          socat.destroy();
          socat.waitFor();
        };
    connect(device, socat.getInputStream(), socat.getOutputStream(), plug);
    while (!Files.exists(link)) {
      if (!socat.isAlive()) {
        throw new IOException("socat made no " + link);
      }
      LockSupport.parkNanos(Clock.MILLISECOND);
    }
  }

  /** Acts as the device's serial server on this socket, which it closes in the end. */
  public synchronized void listen(DeviceSpec device, ServerSocket listener) {
    listeners.add(listener);
    var acceptor =
        new Thread(
            () -> {
              try {
                while (true) {
                  Socket client = listener.accept();
                  connect(device, client.getInputStream(), client.getOutputStream(), client);
                }
              } catch (IOException e) {
                Logger.debug("The serial server has closed");
              }
            });
    acceptor.setDaemon(true);
    acceptor.start();
  }

  private synchronized void connect(
      DeviceSpec device, InputStream in, OutputStream out, AutoCloseable plug) {
    unplug(device);
    SerialLine line = buses.serial((Connection.Serial) device.connection());
    cables.put(device.role(), new Cable(line, in, out, plug));
  }

  /** Makes the port vanish, or drops the connection. The instrument carries on. */
  public synchronized void unplug(DeviceSpec device) {
    Cable cable = cables.remove(device.role());
    if (cable != null) {
      pull(cable.plug());
    }
  }

  /** Looks at the bench, or changes it, between two of its steps. */
  public synchronized <T> T onBench(Function<SimulatedBuses, T> action) {
    return action.apply(buses);
  }

  private void serve() {
    for (long stepAt = System.nanoTime(); !closed; LockSupport.parkNanos(3 * Clock.MILLISECOND)) {
      synchronized (this) {
        for (; System.nanoTime() - stepAt >= STEP; stepAt += STEP) {
          advance.accept(0.1);
        }
        cables.values().forEach(this::carry);
      }
    }
  }

  private void carry(Cable cable) {
    try {
      int waiting = cable.in().available();
      if (waiting > 0) {
        cable.line().write(cable.in().readNBytes(waiting));
      }
      long deadline = buses.clock().nanos() + Clock.SECOND;
      var reply = new ByteArrayOutputStream();
      for (int value = cable.line().read(deadline);
          value >= 0;
          value = cable.line().read(deadline)) {
        reply.write(value);
      }
      reply.writeTo(cable.out());
      cable.out().flush();
    } catch (IOException | DeviceException e) {
      Logger.debug("The other end has gone");
    } finally {
      buses.clock().rewind();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    cables.values().forEach(cable -> pull(cable.plug()));
    cables.clear();
    listeners.forEach(TwinServer::pull);
  }

  private static void pull(AutoCloseable plug) {
    try {
      plug.close();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
