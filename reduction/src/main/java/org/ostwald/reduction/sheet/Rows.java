package org.ostwald.reduction.sheet;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of a file, read once and in order. */
interface Rows {
  /** The next row, blank or not; null at the end. */
  @Nullable Row next() throws IOException;
}
