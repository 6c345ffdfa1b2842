package org.ostwald.reduction.predict.model;

import java.util.List;

/**
 * What a reader needs to know of a model.
 *
 * @param range what it is meant for, in words
 * @param inputs what it needs, in words
 * @param confirmed false if its constants could not be checked; such a model is never recommended
 */
public record Model(
    String id, String source, String range, List<String> inputs, boolean confirmed) {}
