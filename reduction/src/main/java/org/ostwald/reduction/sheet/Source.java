package org.ostwald.reduction.sheet;

import java.io.IOException;
import java.io.InputStream;

/** A file's bytes, which can be read more than once. */
interface Source {
  InputStream open() throws IOException;
}
