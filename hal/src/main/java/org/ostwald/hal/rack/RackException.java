package org.ostwald.hal.rack;

/** The rig's devices cannot be had. The message names each cause and remedy, for a person. */
public final class RackException extends RuntimeException {
  private static final long serialVersionUID = 1;

  RackException(String message) {
    super(message, null, false, false);
  }
}
