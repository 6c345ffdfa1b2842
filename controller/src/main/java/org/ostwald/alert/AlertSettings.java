package org.ostwald.alert;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ostwald.hal.signal.Settings;

/**
 * The {@code [alerts]} table of a rig file. Nothing is sent to an address that is not given.
 *
 * @param webhook takes each alert as JSON
 * @param ntfy takes each alert as plain text
 * @param ping is fetched regularly for as long as the control cycle turns
 */
public record AlertSettings(
    @Nullable URI webhook, @Nullable URI ntfy, @Nullable URI ping, double pingSeconds) {
  public static final AlertSettings OFF = new AlertSettings(null, null, null, 60);

  /** Reads the table, which may be empty. */
  public static AlertSettings read(Settings table) {
    double pingSeconds = table.positive("ping_every", "s", OFF.pingSeconds);
    if (pingSeconds < 1 || pingSeconds > 86_400) {
      throw table.invalid(
          "ping_every", "The interval is out of range.", "Give one from 1 s to 24 h.");
    }
    return new AlertSettings(
        address(table, "webhook"), address(table, "ntfy"), address(table, "ping"), pingSeconds);
  }

  private static @Nullable URI address(Settings table, String key) {
    if (!table.has(key)) {
      return null;
    }
    String remedy = "Write it in full, as \"https://example.org/my-rig\".";
    URI address;
    try {
      address = new URI(new URI(table.text(key).strip()).toASCIIString());
    } catch (URISyntaxException e) {
      throw table.invalid(key, "\"" + key + "\" is not an address: " + e.getReason() + ".", remedy);
    }
    String scheme = String.valueOf(address.getScheme()).toLowerCase(Locale.ROOT);
    if (!Set.of("http", "https").contains(scheme)
        || address.getHost() == null
        || address.getPort() > 65_535) {
      throw table.invalid(key, "\"" + key + "\" is not an http or https address.", remedy);
    }
    return address;
  }
}
