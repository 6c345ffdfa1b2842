package org.ostwald.hal.twin.wire;

/** A twin that takes commands ending in CR, and ignores LF. */
public abstract class TextTwin extends SerialTwin {
  private static final int BUFFER = 80;

  private final StringBuilder command = new StringBuilder();

  protected abstract void obey(String line);

  @Override
  public void receive(int value) {
    if (value == '\r') {
      String line = command.toString();
      forget();
      obey(line);
    } else if (value != '\n' && command.length() < BUFFER) {
      command.append((char) value);
    }
  }

  /** Empties the command buffer. */
  protected final void forget() {
    command.setLength(0);
  }

  /** A number as instruments read it, with a decimal point only; NaN for anything else. */
  public static double number(String text) {
    return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)") ? Double.parseDouble(text) : Double.NaN;
  }
}
