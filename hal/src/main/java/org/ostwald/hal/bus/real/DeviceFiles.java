package org.ostwald.hal.bus.real;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ostwald.hal.bus.Connection;
import org.ostwald.hal.bus.DeviceException;
import org.tinylog.Logger;

/** Says why a device file cannot be used, before a library fails on it less helpfully. */
record DeviceFiles(Path dev) {
  void requireGpio() throws DeviceException {
    List<Path> chips = list(dev, "gpiochip*");
    if (chips.isEmpty()) {
      throw DeviceException.unreachable(
          "This machine has no GPIO: there is no " + dev.resolve("gpiochip0") + ".",
          "Run the rig on a Raspberry Pi, or use only serial instruments.");
    }
    if (chips.stream().noneMatch(DeviceFiles::isPermitted)) {
      throw NodeKind.GPIO.forbidden(chips.get(0));
    }
  }

  void requireI2c(int bus) throws DeviceException {
    require(
        dev.resolve("i2c-" + bus),
        NodeKind.I2C,
        "I2C is not enabled",
        bus == 1
            ? "On a Raspberry Pi, run \"sudo raspi-config nonint do_i2c 0\" and reboot."
            : "Add this bus's overlay to /boot/firmware/config.txt and reboot, or use bus 1.");
  }

  void requireSpi(Connection.Spi where) throws DeviceException {
    require(
        dev.resolve("spidev" + where.bus() + "." + where.chipSelect()),
        NodeKind.SPI,
        "SPI is not enabled",
        where.bus() == 0
            ? "On a Raspberry Pi, run \"sudo raspi-config nonint do_spi 0\" and reboot."
            : "On a Raspberry Pi, add \"dtoverlay=spi"
                + where.bus()
                + "-"
                + (where.chipSelect() + 1)
                + "cs\" to /boot/firmware/config.txt and reboot.");
  }

  static void requireSerial(Path port) throws DeviceException {
    require(
        port,
        NodeKind.SERIAL,
        "The serial port is missing",
        "Plug its adapter in, or correct \"port\" in the rig file.");
    if (Files.isRegularFile(port) || Files.isDirectory(port)) {
      throw DeviceException.unreachable(
          port + " is not a serial port.", "Correct \"port\" in the rig file.");
    }
  }

  private static void require(Path file, NodeKind kind, String cause, String remedy)
      throws DeviceException {
    if (!Files.exists(file)) {
      throw DeviceException.unreachable(cause + ": there is no " + file + ".", remedy);
    } else if (!isPermitted(file)) {
      throw kind.forbidden(file);
    }
  }

  private static boolean isPermitted(Path file) {
    return Files.isReadable(file) && Files.isWritable(file);
  }

  /** The matching entries of a directory, sorted; none if it cannot be read. */
  static List<Path> list(Path directory, String glob) {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory, glob)) {
      entries.forEach(found::add);
    } catch (IOException e) {
      return List.of();
    }
    Collections.sort(found);
    return found;
  }

  static DeviceException libraryFailed(String library, Throwable cause) {
    Logger.debug(cause, "{} did not load", library);
    return DeviceException.unreachable(
        "The native part of " + library + " does not load.",
        "It is unpacked to "
            + System.getProperty("java.io.tmpdir")
            + ", which must be writable and not mounted noexec.");
  }
}
