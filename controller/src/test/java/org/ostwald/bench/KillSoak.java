package org.ostwald.bench;

import java.util.Random;
import org.ostwald.store.Kills;
import org.ostwald.testing.OstwaldProcess;

/** Real SIGKILLs at random moments. Arguments: how many (200), and the seed. */
public final class KillSoak {
  private KillSoak() {}

  public static void main(String[] args) throws Exception {
    int wanted = args.length > 0 ? Integer.parseInt(args[0]) : 200;
    long seed = args.length > 1 ? Long.parseLong(args[1]) : 1;
    var scores = new Scores();
    try (var scratch = new Scratch()) {
      var kills = new Kills(OstwaldProcess.fromClassPath(), scratch.path(), seed);
      var random = new Random(seed);
      Kills.Aim[] aims = Kills.Aim.values();
      while (kills.kills() < wanted) {
        kills.killOne(aims[random.nextInt(aims.length)]);
      }
      kills.finish();
      scores.note("Kills, after each of which every run opened", kills.kills(), "");
      scores.note("Of those, in mid-sealing", kills.killsInSealing(), "");
      scores.note("Results printed, and all found stored", kills.resultsReported(), "");
      scores.atMost("Most samples lost", kills.worstLossSeconds(), 5, "s");
    }
    scores.exit();
  }
}
