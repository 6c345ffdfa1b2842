package org.ostwald.hal.driver.sensor;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ostwald.hal.bus.Connection;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.device.Sensor;
import org.ostwald.hal.driver.setup.Entry;
import org.ostwald.hal.driver.wire.Link;
import org.ostwald.hal.driver.wire.Numbers;
import org.ostwald.hal.driver.wire.TextLink;

/** A balance that speaks Mettler Toledo's MT-SICS. Unstable readings count, as a pump drips. */
public final class MtSics implements Sensor {
  private static final Pattern SERIAL_NUMBER = Pattern.compile("I4 +A +\"?([ -~]*?)\"?");
  private static final Pattern WEIGHT =
      Pattern.compile("SI? +(?:[SD] +" + Numbers.GROUP + " +(\\S+)|([-+I]))");
  private static final Map<String, Double> KILOGRAMS = Map.of("kg", 1.0, "g", 1e-3, "mg", 1e-6);
  private static final Map<String, String> ERRORS =
      Map.of("ES", "unknown command", "ET", "transmission error", "EL", "it cannot do that now");

  private final TextLink text;

  private MtSics(Link link) {
    text = new TextLink(link, "\r\n", ERRORS::get);
  }

  public static DeviceSpec parse(Entry entry) {
    Connection.Serial where = entry.serial(9600);
    return entry.spec(
        where,
        entry.sensor(entry.unbounded(1, "kg", 1e-7)),
        buses -> new MtSics(new Link(buses, where, 1)));
  }

  @Override
  public String identify() throws DeviceException {
    return "MT-SICS balance"
        + text.askIfKnown("I4", SERIAL_NUMBER).map(reply -> " " + reply.group(1)).orElse("");
  }

  @Override
  public double read() throws DeviceException {
    Matcher reply = text.ask("SI", WEIGHT);
    if ("I".equals(reply.group(3))) {
      return Double.NaN;
    } else if ("+".equals(reply.group(3))) {
      throw DeviceException.reported("The balance is overloaded.", "Empty the vessel.");
    } else if ("-".equals(reply.group(3))) {
      throw DeviceException.reported("The balance is underloaded.", "Check that its pan is on.");
    }
    Double kilograms = KILOGRAMS.get(reply.group(2));
    if (kilograms == null) {
      throw DeviceException.reported(
          "The balance weighs in \"" + reply.group(2) + "\".", "Set it to grams.");
    }
    return Numbers.parse(reply.group(1)) * kilograms;
  }
}
