package org.ostwald.hal.driver.sensor;

import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.util.ModbusUtil;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ostwald.hal.bus.Buses;
import org.ostwald.hal.bus.Bytes;
import org.ostwald.hal.bus.Clock;
import org.ostwald.hal.bus.Connection;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.device.Sensor;
import org.ostwald.hal.device.Traits;
import org.ostwald.hal.driver.setup.Addressed;
import org.ostwald.hal.driver.setup.Entry;
import org.ostwald.hal.driver.wire.Link;
import org.ostwald.hal.driver.wire.Numbers;
import org.ostwald.hal.signal.Settings;

/**
 * One value from a Modbus RTU instrument, such as a Keller Series 30 transmitter. j2mod supplies
 * the messages and checksums. Its transport is not used, since it would bypass the shared line.
 */
public final class Modbus implements Sensor {
  private static final int KELLER_ANY_ADDRESS = 250;
  private static final int EXCEPTION = 0x80;

  /** How the registers hold a number. */
  public enum Type {
    INT16,
    UINT16,
    INT32,
    UINT32,
    FLOAT32;

    public int words() {
      return this == INT16 || this == UINT16 ? 1 : 2;
    }
  }

  /** The value in SI is the registers' number × {@code scale} + {@code offset}. */
  public record Options(
      int unit,
      int function,
      int register,
      Type type,
      boolean lowWordFirst,
      double scale,
      double offset)
      implements Addressed {
    @Override
    public String address() {
      return unit + "/" + function + "/" + register;
    }
  }

  private final Options options;
  private final Link link;
  private final byte[] request;
  private final long frameGap;

  private Modbus(Options options, Connection.Serial where, Buses buses) {
    this.options = options;
    link = new Link(buses, where, 0.5);
    frameGap = Math.max(4 * where.characterNanos(), 2 * Clock.MILLISECOND);
    ModbusRequest message =
        options.function() == 3
            ? new ReadMultipleRegistersRequest(options.register(), options.type().words())
            : new ReadInputRegistersRequest(options.register(), options.type().words());
    request =
        ByteBuffer.allocate(8)
            .put(Bytes.of(options.unit(), message.getFunctionCode()))
            .put(message.getMessage())
            .array();
    System.arraycopy(Bytes.of(ModbusUtil.calculateCRC(request, 0, 6)), 0, request, 6, 2);
  }

  public static DeviceSpec parse(Entry entry) {
    Settings settings = entry.settings();
    Settings.Conversion unit = settings.unit("unit");
    String typeName =
        settings.choice("type", List.of("int16", "uint16", "int32", "uint32", "float32"));
    Type type = Type.valueOf(typeName.toUpperCase(Locale.ROOT));
    double scale = settings.positive("scale", "", 1) * unit.scale();
    var options =
        new Options(
            entry.whole("address", 1, 255, 1),
            entry.whole("function", 3, 4, 3),
            entry.whole("register", 0, 0xFFFF),
            type,
            settings.choice("word_order", List.of("big", "little"), "big").equals("little"),
            scale,
            unit.offset() + entry.difference("offset", unit.siUnit(), 0));
    double resolution = type == Type.FLOAT32 ? scale * 1e-5 : scale;
    return spec(entry, options, entry.unbounded(0.2, unit.siUnit(), resolution));
  }

  /** Keller's pressure in bar, or for a role in kelvin the temperature of its sensor. */
  public static DeviceSpec parseKeller(Entry entry) {
    int address = entry.whole("address", 1, KELLER_ANY_ADDRESS, 1);
    if (entry.usualUnit().equals("K")) {
      var options = new Options(address, 3, 8, Type.FLOAT32, false, 1, Numbers.ZERO_CELSIUS);
      return spec(entry, options, entry.unbounded(1, "K", 0.01));
    }
    double offset = entry.difference("offset", "Pa", 0);
    var options = new Options(address, 3, 2, Type.FLOAT32, false, 1e5, offset);
    return spec(entry, options, entry.unbounded(0.1, "Pa", 1));
  }

  private static DeviceSpec spec(Entry entry, Options options, Traits.OfSensor traits) {
    Connection.Serial where = entry.serial(9600);
    return entry.spec(
        where, entry.sensor(traits), options, buses -> new Modbus(options, where, buses));
  }

  @Override
  public String identify() throws DeviceException {
    // Modbus has no identity that all makes give; a checksummed answer from the address must do.
    registers();
    return "Modbus unit " + options.unit();
  }

  @Override
  public double read() throws DeviceException {
    double number = decode(registers());
    if (Double.isNaN(number)) {
      throw DeviceException.reported(
          "The transmitter says that this channel is inactive or faulty.",
          "Check the register, and the transmitter itself.");
    } else if (Double.isInfinite(number)) {
      throw DeviceException.reported(
          "The transmitter is " + (number > 0 ? "above" : "below") + " its range.",
          "Bring the rig back within it.");
    }
    return number * options.scale() + options.offset();
  }

  private double decode(byte[] data) {
    byte[] ordered =
        options.lowWordFirst() && data.length == 4
            ? new byte[] {data[2], data[3], data[0], data[1]}
            : data;
    return switch (options.type()) {
      case INT16 -> ModbusUtil.registerToShort(ordered);
      case UINT16 -> ModbusUtil.registerToUnsignedShort(ordered);
      case INT32 -> ModbusUtil.registersToInt(ordered);
      case UINT32 -> (double) Integer.toUnsignedLong(ModbusUtil.registersToInt(ordered));
      case FLOAT32 -> ModbusUtil.registersToFloat(ordered);
    };
  }

  private byte[] registers() throws DeviceException {
    link.clock().sleep(frameGap);
    return link.ask(request, this::reply);
  }

  private byte[] reply() throws DeviceException {
    int dataBytes = 2 * options.type().words();
    byte[] frame = new byte[9];
    int count = readPastEcho(frame);
    while (count < 3) {
      frame[count++] = (byte) link.next();
    }
    boolean exception = (frame[1] & EXCEPTION) != 0;
    int end = exception ? 3 : 3 + dataBytes;
    while (count < end + 2) {
      frame[count++] = (byte) link.next();
    }
    int[] crc = ModbusUtil.calculateCRC(frame, 0, end);
    if (frame[end] != (byte) crc[0]
        || frame[end + 1] != (byte) crc[1]
        || (frame[0] != request[0] && options.unit() != KELLER_ANY_ADDRESS)
        || (frame[1] & 0x7F) != options.function()
        || (!exception && frame[2] != dataBytes)) {
      throw link.garbled();
    } else if (exception) {
      throw DeviceException.reported(
          "The instrument answers with Modbus exception "
              + (frame[2] & 0xFF)
              + ": "
              + ModbusSlaveException.getMessage(frame[2] & 0xFF).toLowerCase(Locale.ROOT)
              + ".",
          "Check the function and register, and that the value is within its range.");
    }
    return Arrays.copyOfRange(frame, 3, end);
  }

  /** Skips the request if a converter echoes it. Returns how much of the reply it has read. */
  private int readPastEcho(byte[] frame) throws DeviceException {
    for (int i = 0; i < request.length; i++) {
      frame[i] = (byte) link.next();
      if (frame[i] != request[i]) {
        return i + 1;
      }
    }
    return 0;
  }
}
