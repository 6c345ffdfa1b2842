package org.ostwald.hal.twin.wire;

/** A receive buffer, which like a real one loses what does not fit. */
public final class ByteQueue {
  private final byte[] ring = new byte[4096];
  private int head;
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  public void add(int value) {
    if (size < ring.length) {
      ring[(head + size++) & (ring.length - 1)] = (byte) value;
    }
  }

  public int take() {
    int value = ring[head] & 0xFF;
    head = (head + 1) & (ring.length - 1);
    size--;
    return value;
  }

  public void clear() {
    size = 0;
  }
}
