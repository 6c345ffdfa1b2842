package org.ostwald.hal.driver.pump;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ostwald.hal.bus.Connection;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.device.Pump;
import org.ostwald.hal.device.Traits;
import org.ostwald.hal.driver.setup.Entry;
import org.ostwald.hal.driver.wire.Link;
import org.ostwald.hal.driver.wire.Numbers;
import org.ostwald.hal.driver.wire.TextLink;

/**
 * The Harvard Apparatus Pump 11 Elite. It has no link timeout, so a target volume stands in for
 * one: it is kept a few minutes ahead of the counter, and the pump stops there if the polls stop.
 */
public final class Harvard implements Pump {
  private static final Pattern ANYTHING = Pattern.compile("[ -~]*");
  private static final Pattern DIAMETER = Pattern.compile(Numbers.GROUP + "(?: *mm)?");
  private static final Pattern VOLUME = Pattern.compile("(?i)" + Numbers.GROUP + " *([munp])l?");
  private static final Pattern RATE =
      Pattern.compile("(?i)" + Numbers.GROUP + " *([munp])l?/([hms])[a-z]*");

  private final SyringePump options;
  private final HarvardWire wire;
  private final Odometer odometer;
  private String prompt = ":";
  private boolean started;
  private double flow;
  private double target;

  private Harvard(SyringePump options, Link link) {
    this.options = options;
    wire = new HarvardWire(link, options.unit());
    odometer = new Odometer(link.clock());
  }

  public static DeviceSpec parse(Entry entry) {
    Connection.Serial where = entry.serial(115_200);
    var options = SyringePump.parse(entry, 300, 3600);
    // Its pusher travels from 0.15 µm/min to 159 mm/min.
    Traits traits = options.traits(entry, 0.15e-6 / 60, 159e-3 / 60);
    return entry.spec(
        where, traits, options, buses -> new Harvard(options, new Link(buses, where, 1)));
  }

  @Override
  public String identify() throws DeviceException {
    // An empty line wakes it after somebody has touched its screen.
    sendIfKnown("");
    sendIfKnown("poll on");
    return send("ver", TextLink.WORDS).group();
  }

  @Override
  public void run(double cubicMetresPerSecond) throws DeviceException {
    stop();
    count();
    String millimetres = Numbers.shortest(options.diameterMetres() * 1000, 5);
    send("diameter " + millimetres, ANYTHING);
    double diameter = Numbers.parse(send("diameter", DIAMETER).group(1));
    Pumps.confirm("diameter", Numbers.parse(millimetres), diameter, 0.006);
    double microlitres = cubicMetresPerSecond / Numbers.UL_PER_MIN;
    send("irate " + Numbers.shortest(microlitres, 6) + " u/m", ANYTHING);
    readRate();
    Pumps.confirm("rate", microlitres, flow / Numbers.UL_PER_MIN, 0.005 * microlitres);
    send("cvolume", ANYTHING);
    send("ctvolume", ANYTHING);
    target = 0;
    extendTarget(count());
    send("irun", ANYTHING);
    started = true;
    if (!prompt.equals(">") && !prompt.equals("*")) {
      throw Pumps.disobeyed("start");
    }
  }

  private void readRate() throws DeviceException {
    Matcher rate = send("irate", RATE);
    flow =
        cubicMetres(rate)
            / switch (rate.group(3).toLowerCase(Locale.ROOT)) {
              case "h" -> 3600;
              case "m" -> 60;
              default -> 1;
            };
    odometer.expect(flow);
  }

  private void extendTarget(double count) throws DeviceException {
    double lease = flow * options.timeoutSeconds();
    double full = options.cubicMetres();
    if (lease > 0 && target < full && target - count < lease / 2) {
      target = Math.min(full, count + lease);
      sendIfKnown("tvolume " + Numbers.shortest(target * 1e9, 6) + " u");
    }
  }

  @Override
  public void stop() throws DeviceException {
    send("stp", ANYTHING);
    started = false;
    if (isRunning()) {
      throw Pumps.disobeyed("stop");
    }
  }

  @Override
  public Status status() throws DeviceException {
    double count = count();
    if (isRunning() && started) {
      extendTarget(count);
    } else if (isRunning()) {
      readRate();
    }
    return new Status(isRunning() ? flow : 0, odometer.cubicMetres(), Double.NaN, alarm(count));
  }

  private String alarm(double count) {
    if (!started || !prompt.endsWith("*")) {
      return "";
    } else if (!prompt.equals("T*")) {
      return Pumps.STALLED;
    }
    return count > 0.999 * options.cubicMetres()
        ? "The pump has delivered the whole syringe. Refill it."
        : "";
  }

  private boolean isRunning() {
    return prompt.equals(">") || prompt.equals("<");
  }

  private double count() throws DeviceException {
    double count = odometer.confirmed(() -> cubicMetres(send("ivolume", VOLUME)));
    odometer.follow(count, Double.POSITIVE_INFINITY);
    return count;
  }

  private static double cubicMetres(Matcher amount) {
    return Numbers.parse(amount.group(1))
        * switch (amount.group(2).toLowerCase(Locale.ROOT)) {
          case "m" -> 1e-6;
          case "u" -> 1e-9;
          case "n" -> 1e-12;
          default -> 1e-15;
        };
  }

  private Matcher send(String command, Pattern expected) throws DeviceException {
    HarvardWire.Reply reply = wire.ask(command, expected);
    prompt = reply.prompt();
    return reply.text();
  }

  private void sendIfKnown(String command) throws DeviceException {
    try {
      send(command, ANYTHING);
    } catch (DeviceException e) {
      e.rethrowUnlessReported();
    }
  }
}
