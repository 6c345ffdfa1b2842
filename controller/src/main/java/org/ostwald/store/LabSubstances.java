package org.ostwald.store;

import java.nio.file.Files;
import java.nio.file.Path;
import org.ostwald.reduction.substance.Substances;

/** The built-in substances, with the lab's own file laid over them if the data folder has one. */
public final class LabSubstances {
  private LabSubstances() {}

  public static Path file(Path dataFolder) {
    return dataFolder.resolve("substances.csv");
  }

  public static Substances in(Path dataFolder) {
    Path file = file(dataFolder);
    return Files.exists(file) ? Substances.builtIn().withFile(file) : Substances.builtIn();
  }
}
