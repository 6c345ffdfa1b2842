package org.ostwald.hal.driver.circulator;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.driver.setup.Entry;
import org.ostwald.hal.driver.wire.Link;
import org.ostwald.hal.driver.wire.TextLink;

/** Huber thermostats, by their PB commands. */
public final class Huber extends SerialCirculator {
  private static final String SETPOINT = "00";
  private static final String TEMPERATURE = "01";
  private static final String ERROR = "05";
  private static final String STATE = "0A";
  private static final String CONTROL = "14";
  private static final String WATCHDOG = "40";
  private static final int UNKNOWN_ADDRESS = 0x7FFF;
  private static final int NO_SENSOR = (short) 0xC504;
  private static final int CONTROLLING = 1;
  private static final int HAS_ERROR = 1 << 8;
  private static final int HAS_WARNING = 1 << 9;
  private static final Pattern REPLY = Pattern.compile("\\{S(\\p{XDigit}{2})(\\p{XDigit}{4})");

  private final TextLink text;
  private final int timeoutSeconds;
  private boolean watched;

  private Huber(Link link, int timeoutSeconds) {
    this.timeoutSeconds = timeoutSeconds;
    text = new TextLink(link, "\r\n", reply -> null);
  }

  public static DeviceSpec parse(Entry entry) {
    int timeoutSeconds = entry.linkTimeoutSeconds(30, 150);
    return spec(entry, entry.serial(9600), link -> new Huber(link, timeoutSeconds));
  }

  @Override
  String identity() throws DeviceException {
    // The PB commands have no name to ask for, but nothing else answers like this.
    get(STATE);
    return "Huber thermostat";
  }

  @Override
  double writeSetpoint(double celsius) throws DeviceException {
    return set(SETPOINT, (int) Math.max(-15_100, Math.min(32_700, Math.round(celsius * 100))))
        / 100.0;
  }

  @Override
  void switchTo(boolean on) throws DeviceException {
    set(CONTROL, on ? 1 : 0);
  }

  @Override
  boolean isRunning() throws DeviceException {
    return get(CONTROL) == 1;
  }

  @Override
  void arm(boolean on) throws DeviceException {
    watched = set(WATCHDOG, on ? timeoutSeconds : 0) != UNKNOWN_ADDRESS && on;
  }

  @Override
  Status read() throws DeviceException {
    if (watched) {
      // Only writing the watchdog feeds it.
      set(WATCHDOG, timeoutSeconds);
    }
    int hundredths = get(TEMPERATURE);
    int state = get(STATE);
    boolean blind = hundredths == NO_SENSOR || hundredths == UNKNOWN_ADDRESS;
    String alarm = blind ? "a missing or broken sensor" : "";
    if ((state & HAS_ERROR) != 0) {
      alarm = "error " + get(ERROR);
    }
    return status(
        blind ? Double.NaN : hundredths / 100.0,
        get(SETPOINT) / 100.0,
        (state & CONTROLLING) != 0,
        alarm,
        (state & HAS_WARNING) != 0 ? "something that its display names" : "");
  }

  private int get(String address) throws DeviceException {
    return exchange(address, "****");
  }

  private int set(String address, int value) throws DeviceException {
    return exchange(address, HexFormat.of().withUpperCase().toHexDigits((short) value));
  }

  private int exchange(String address, String value) throws DeviceException {
    return text.ask(
        "{M" + address + value,
        reply -> {
          Matcher parts = REPLY.matcher(reply);
          return parts.matches() && parts.group(1).equalsIgnoreCase(address)
              ? Integer.valueOf((short) HexFormat.fromHexDigits(parts.group(2)))
              : null;
        });
  }
}
