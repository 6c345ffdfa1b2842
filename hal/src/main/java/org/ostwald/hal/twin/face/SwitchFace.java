package org.ostwald.hal.twin.face;

/** A relay or valve. */
public final class SwitchFace extends Face {
  private boolean on;

  public SwitchFace(boolean on) {
    this.on = on;
  }

  /** Whether it is on, whatever the polarity of its wiring. */
  public boolean isOn() {
    return on;
  }

  /** For the twin. */
  public void set(boolean nowOn) {
    on = nowOn;
  }
}
