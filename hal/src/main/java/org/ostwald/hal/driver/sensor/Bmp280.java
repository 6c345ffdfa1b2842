package org.ostwald.hal.driver.sensor;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.ostwald.hal.bus.Buses;
import org.ostwald.hal.bus.Bytes;
import org.ostwald.hal.bus.Clock;
import org.ostwald.hal.bus.Connection;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.bus.I2cDevice;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.device.Sensor;
import org.ostwald.hal.device.Traits;
import org.ostwald.hal.driver.setup.Entry;

/** Bosch's barometer. The BME280 measures pressure in the same way. */
public final class Bmp280 implements Sensor {
  private static final int CALIBRATION = 0x88;
  private static final int IDENTITY = 0xD0;
  private static final int CONTROL = 0xF4;
  private static final int RESULT = 0xF7;

  /** Continuous, with pressure oversampled 16 times and temperature twice. */
  private static final int MEASURE = 0x57;

  private static final int NOT_MEASURED = 0x80000;

  private final Connection.I2c where;
  private final I2cDevice chip;
  private final Clock clock;

  // Numbered from 1, as in the data sheet.
  private final double[] t = new double[4];
  private final double[] p = new double[10];

  private Bmp280(Connection.I2c where, Buses buses) {
    this.where = where;
    chip = buses.i2c(where);
    clock = buses.clock();
  }

  public static DeviceSpec parse(Entry entry) {
    Connection.I2c where = entry.i2c(0x76);
    var traits = new Traits.OfSensor(0.5, "Pa", 0.18, Double.NaN, 30_000, 110_000);
    return entry.spec(where, entry.sensor(traits), buses -> new Bmp280(where, buses));
  }

  @Override
  public String identify() throws DeviceException {
    int identity = Chips.readRegisters(chip, IDENTITY, 1)[0];
    if (identity != 0x58 && identity != 0x60) {
      throw Chips.missing("BMP280", where);
    }
    ByteBuffer words =
        ByteBuffer.wrap(Chips.readRegisters(chip, CALIBRATION, 24)).order(ByteOrder.LITTLE_ENDIAN);
    for (double[] terms : List.of(t, p)) {
      terms[1] = Short.toUnsignedInt(words.getShort());
      for (int i = 2; i < terms.length; i++) {
        terms[i] = words.getShort();
      }
    }
    chip.write(Bytes.of(CONTROL, MEASURE));
    clock.sleep(50 * Clock.MILLISECOND);
    return identity == 0x58 ? "BMP280" : "BME280";
  }

  @Override
  public double read() throws DeviceException {
    // After a dip in its supply it sleeps, and would give one value for ever.
    if (Chips.readRegisters(chip, CONTROL, 1)[0] != MEASURE || p[1] == 0) {
      throw Chips.missing("BMP280", where);
    }
    byte[] data = Chips.readRegisters(chip, RESULT, 6);
    int pressure = twentyBits(data, 0);
    int temperature = twentyBits(data, 3);
    if (pressure == NOT_MEASURED && temperature == NOT_MEASURED) {
      throw Chips.missing("BMP280", where);
    }
    return pascals(pressure, temperature);
  }

  private static int twentyBits(byte[] data, int at) {
    return Chips.word(data, at) << 4 | (data[at + 2] & 0xFF) >> 4;
  }

  /** The floating-point compensation of Bosch's data sheet. */
  private double pascals(int rawPressure, int rawTemperature) {
    double x = rawTemperature / 0x1p17 - t[1] / 0x1p13;
    double y = (8 * x * t[2] + x * x * t[3]) / 2 - 64_000;
    double offset = y * y * p[6] / 0x1p17 + y * p[5] / 2 + p[4] * 0x1p16;
    double sensitivity = p[1] * (1 + (p[3] * y * y / 0x1p19 + p[2] * y) / 0x1p34);
    double q = 6250 * (0x1p20 - rawPressure - offset / 4096) / sensitivity;
    return q + (p[9] * q * q / 0x1p31 + p[8] * q / 0x1p15 + p[7]) / 16;
  }
}
