package org.ostwald.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Starts the benchmark of the pages, which needs a browser and so is written for Node. */
public final class PagesBenchmark {
  private PagesBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path root = Path.of(System.getProperty("ostwald.root"));
    if (!Files.isDirectory(root.resolve("node_modules"))) {
      System.err.println("This needs Chromium and the npm packages. ./check installs them.");
      System.exit(1);
    }
    Path script = root.resolve("web-ui/src/test/js/benchmark.js");
    System.exit(new ProcessBuilder("node", script.toString()).inheritIO().start().waitFor());
  }
}
