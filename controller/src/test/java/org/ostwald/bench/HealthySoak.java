package org.ostwald.bench;

import java.io.IOException;
import java.util.List;
import org.ostwald.night.Night;
import org.ostwald.night.Setup;

/**
 * Healthy nights of the example plans, on each unattended rig in turn; every third has a slow bath
 * in a cold room. Arguments: the number of nights, and the first seed.
 */
public final class HealthySoak {
  private HealthySoak() {}

  public static void main(String[] args) throws IOException {
    int nights = args.length > 0 ? Integer.parseInt(args[0]) : 50;
    int firstSeed = args.length > 1 ? Integer.parseInt(args[1]) : 0;
    int alarms = 0;
    int failures = 0;
    double seconds = 0;
    for (int seed = firstSeed; seed < firstSeed + nights; seed++) {
      int rigs = Setup.ALL.size();
      Setup usual = Setup.ALL.get(seed % rigs).withExamplePlan();
      Setup setup = seed / rigs % 3 == 1 ? usual.slowAndCold() : usual;
      Night night = FaultSoak.night(setup, seed);
      List<String> complaints = night.complaints();
      alarms += night.codes().size();
      failures += complaints.isEmpty() ? 0 : 1;
      seconds += night.seconds();
      System.out.println(
          setup.name() + " seed " + seed + (complaints.isEmpty() ? "" : " FAILED " + complaints));
    }
    Scores scores = new Scores();
    scores.note("Simulated time", seconds / 3600, "h");
    scores.atMost("False alarms in " + nights + " healthy nights", alarms, 0, "");
    scores.atMost("Nights with a complaint", failures, 0, "");
    scores.exit();
  }
}
