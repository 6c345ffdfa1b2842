package org.ostwald.reduction.result;

/**
 * A failed validity check. The result is still given.
 *
 * @param code a stable name, such as {@code short-path}
 * @param message what was seen, as a sentence
 * @param remedy what to do about it, as a sentence
 */
public record Warning(String code, String message, String remedy) {}
