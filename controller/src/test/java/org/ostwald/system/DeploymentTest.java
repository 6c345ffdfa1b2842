package org.ostwald.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The units and the Pi's set-up script, as far as they can be tried without a Pi. */
class DeploymentTest {
  private static final Path ROOT = Path.of(System.getProperty("ostwald.root"));
  private static final String ANALYZE = "/usr/bin/systemd-analyze";

  /** Runs a command that must succeed, and returns what it printed. */
  private static String run(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(ROOT.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }

  @Test
  void systemdAcceptsTheUnitsAndRatesTheServiceUnderThree() throws Exception {
    assumeTrue(Files.exists(Path.of(ANALYZE)), "systemd is not installed");
    String service = "systemd/ostwald.service";
    run(ANALYZE, "verify", "--recursive-errors=no", service, "systemd/ostwald-kiosk.service");
    run(ANALYZE, "security", "--offline=true", "--threshold=29", service);
  }

  @Test
  void theSetUpScriptShowsItsChangesFirstAndMakesThemOnce(@TempDir Path card) throws Exception {
    Path config = Files.createDirectories(card.resolve("boot/firmware")).resolve("config.txt");
    String original = "dtoverlay=vc4-kms-v3d\n[cm5]\ndtoverlay=dwc2";
    Files.writeString(config, original);
    String setup = ROOT.resolve("deploy/bin/ostwald-setup").toString();

    assertTrue(run(setup, "--root", card.toString()).contains("+dtparam=strict_gpiod"));
    assertEquals(original, Files.readString(config));

    run(setup, "--root", card.toString(), "--yes");
    assertTrue(Files.readString(config).startsWith(original + "\n\n# BEGIN ostwald-setup\n[all]"));
    assertTrue(Files.exists(card.resolve("etc/systemd/system.conf.d/ostwald.conf")));

    Files.writeString(config, Files.readString(config) + "hdmi_blanking=1\n");
    assertEquals("Nothing to change.\n", run(setup, "--root", card.toString(), "--yes"));
  }
}
