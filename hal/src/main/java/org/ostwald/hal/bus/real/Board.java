package org.ostwald.hal.bus.real;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBus;
import com.pi4j.io.spi.SpiChipSelect;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProvider;
import com.pi4j.provider.Provider;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.ostwald.hal.bus.Clock;
import org.ostwald.hal.bus.Connection;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.bus.I2cDevice;
import org.ostwald.hal.bus.InputPin;
import org.ostwald.hal.bus.OutputPin;
import org.ostwald.hal.bus.SpiDevice;
import org.tinylog.Logger;

/**
 * The Pi's GPIO, I2C and SPI, through Pi4J. Each has a context of its own, made when it is first
 * needed, so that one that is missing or broken leaves the others working.
 */
final class Board {
  private static final int SPI_HERTZ = 1_000_000;
  private static final long PULSE_NANOS = 10_000;

  /** The parts of the board. */
  enum Part {
    GPIO,
    I2C,
    SPI
  }

  private final DeviceFiles files;
  private final Clock clock;
  private final Function<Part, Provider<?, ?, ?>[]> providers;
  private final Map<Part, Context> contexts = new LinkedHashMap<>();

  Board(DeviceFiles files, Clock clock) {
    this(files, clock, Board::kernelProviders);
  }

  Board(DeviceFiles files, Clock clock, Function<Part, Provider<?, ?, ?>[]> providers) {
    this.files = files;
    this.clock = clock;
    this.providers = providers;
  }

  /** The gpiod plugin uses the character device, and finds the header's chip by its label. */
  private static Provider<?, ?, ?>[] kernelProviders(Part part) {
    return switch (part) {
      case GPIO ->
          new Provider<?, ?, ?>[] {
            GpioDDigitalOutputProvider.newInstance(), GpioDDigitalInputProvider.newInstance()
          };
      case I2C -> new Provider<?, ?, ?>[] {LinuxFsI2CProvider.newInstance()};
      case SPI -> new Provider<?, ?, ?>[] {LinuxFsSpiProvider.newInstance()};
    };
  }

  synchronized Context context(Part part) {
    return contexts.computeIfAbsent(
        part, unused -> Pi4J.newContextBuilder().noAutoDetect().add(providers.apply(part)).build());
  }

  OutputPin output(int line, boolean initiallyHigh) {
    Handle<DigitalOutput> pin =
        gpio(
            line,
            pi ->
                pi.create(
                    DigitalOutput.newConfigBuilder(pi)
                        .id("ostwald-gpio" + line)
                        .address(line)
                        .initial(DigitalState.getState(initiallyHigh))
                        .build()));
    return new OutputPin() {
      @Override
      public void set(boolean high) throws DeviceException {
        pin.use(output -> output.state(DigitalState.getState(high)) != null);
      }

      @Override
      public void pulse(int count, long periodNanos) throws DeviceException {
        long due = clock.nanos();
        for (int i = 0; i < count; i++) {
          clock.sleepUntil(due);
          // Lost time is not made up in a burst, which the motor could not follow.
          due = Math.max(due + periodNanos, clock.nanos() + periodNanos / 2);
          set(true);
          for (long end = clock.nanos() + PULSE_NANOS; clock.nanos() < end; ) {
            Thread.onSpinWait();
          }
          set(false);
        }
      }
    };
  }

  InputPin input(int line, InputPin.Pull pull) {
    PullResistance resistor =
        switch (pull) {
          case UP -> PullResistance.PULL_UP;
          case DOWN -> PullResistance.PULL_DOWN;
          case NONE -> PullResistance.OFF;
        };
    Handle<DigitalInput> pin =
        gpio(
            line,
            pi ->
                pi.create(
                    DigitalInput.newConfigBuilder(pi)
                        .id("ostwald-gpio" + line)
                        .address(line)
                        .pull(resistor)
                        .build()));
    return () -> pin.use(DigitalInput::isHigh);
  }

  private <T> Handle<T> gpio(int line, Function<Context, T> claim) {
    return new Handle<>(
        "GPIO " + line,
        "Check that this is a Raspberry Pi, and that no other program or overlay has the line.",
        () -> {
          files.requireGpio();
          return create(Part.GPIO, claim);
        });
  }

  private synchronized <T> T create(Part part, Function<Context, T> maker) {
    return maker.apply(context(part));
  }

  I2cDevice i2c(Connection.I2c where) {
    Handle<I2C> chip =
        new Handle<>(
            where.port(),
            "Check the chip's wires, supply and address; \"i2cdetect -y "
                + where.bus()
                + "\" shows who answers.",
            () -> {
              files.requireI2c(where.bus());
              return create(
                  Part.I2C,
                  pi ->
                      pi.create(
                          I2C.newConfigBuilder(pi)
                              .id("ostwald-i2c" + where.bus() + "-" + where.address())
                              .bus(where.bus())
                              .device(where.address())
                              .build()));
            });
    return new I2cDevice() {
      @Override
      public void write(byte[] bytes) throws DeviceException {
        chip.require(device -> device.write(bytes, 0, bytes.length) >= 0);
      }

      @Override
      public void read(byte[] into) throws DeviceException {
        chip.require(device -> device.read(into, 0, into.length) == into.length);
      }
    };
  }

  SpiDevice spi(Connection.Spi where) {
    Handle<Spi> chip =
        new Handle<>(
            where.port(),
            "Check the SPI settings in /boot/firmware/config.txt.",
            () -> {
              files.requireSpi(where);
              return create(Part.SPI, pi -> openSpi(pi, where));
            });
    // Pi4J tells of a failed transfer only by a negative count.
    return bytes ->
        chip.require(device -> device.transfer(bytes.clone(), 0, bytes, 0, bytes.length) >= 0);
  }

  private static Spi openSpi(Context pi, Connection.Spi where) {
    return pi.create(
        Spi.newConfigBuilder(pi)
            .id("ostwald-spi" + where.bus() + "." + where.chipSelect())
            .bus(SpiBus.getByNumber(where.bus()))
            .chipSelect(SpiChipSelect.getByNumber(where.chipSelect()))
            .mode(SpiMode.MODE_1)
            .baud(SPI_HERTZ)
            .build());
  }

  synchronized void close() {
    for (Context context : contexts.values()) {
      try {
        context.shutdown();
      } catch (RuntimeException e) {
        Logger.debug(e, "Pi4J did not shut down cleanly");
      }
    }
    contexts.clear();
  }
}
