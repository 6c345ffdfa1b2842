package org.ostwald.store;

import java.io.IOException;

/** Takes frames in order. */
interface FrameVisitor {
  /** Returns whether to go on. */
  boolean visit(Frame frame) throws IOException;
}
