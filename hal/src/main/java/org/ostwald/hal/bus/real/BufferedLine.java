package org.ostwald.hal.bus.real;

import org.ostwald.hal.bus.Clock;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.bus.SerialLine;

/** A line that is read in blocks and opens itself when it is used. */
abstract class BufferedLine implements SerialLine {
  private final byte[] buffer = new byte[512];
  private int next;
  private int end;

  /** Reads what has arrived, waiting about this long for it; 0 if nothing has. */
  abstract int fill(byte[] into, long nanos) throws DeviceException;

  abstract void closePort();

  abstract Clock clock();

  @Override
  public final int read(long deadline) throws DeviceException {
    while (next == end) {
      long left = deadline - clock().nanos();
      int count = fill(buffer, Math.max(0, left));
      next = 0;
      end = count;
      if (count == 0 && left <= 0) {
        return NOTHING;
      }
    }
    return buffer[next++] & 0xFF;
  }

  @Override
  public final void hangUp() {
    next = end;
    closePort();
  }
}
