package org.ostwald.hal.twin.wire;

/** A twin on a serial line. */
public abstract class SerialTwin implements Twin {
  private final ByteQueue sent = new ByteQueue();

  /** Takes one byte from the host. */
  public abstract void receive(int value);

  /** The host is waiting on a virtual clock: a twin that talks unasked sends its next line now. */
  public void awaited() {}

  /** What it has sent and the line has not yet carried off. */
  public final ByteQueue sent() {
    return sent;
  }

  protected final void send(int value) {
    sent.add(value);
  }

  protected final void send(String text) {
    for (int i = 0; i < text.length(); i++) {
      sent.add(text.charAt(i));
    }
  }
}
