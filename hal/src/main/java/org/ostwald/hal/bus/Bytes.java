package org.ostwald.hal.bus;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Makes bytes, and shows them to a person. */
public final class Bytes {
  private Bytes() {}

  public static byte[] of(int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return bytes;
  }

  public static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  public static String hex(byte[] bytes) {
    return HexFormat.ofDelimiter(" ").withUpperCase().formatHex(bytes);
  }

  /** Text in quotes if that is what the bytes are, and otherwise hexadecimal. */
  public static String show(byte[] bytes) {
    var text = new StringBuilder("\"");
    for (byte value : bytes) {
      if (value == '\r' || value == '\n') {
        text.append(value == '\r' ? "\\r" : "\\n");
      } else if (value >= ' ' && value <= '~') {
        text.append((char) value);
      } else {
        return hex(bytes);
      }
    }
    return text.append('"').toString();
  }
}
