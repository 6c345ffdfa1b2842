package org.ostwald.store;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ostwald.testing.OstwaldProcess;

class KillTest {
  @Test
  void noReportedResultIsLostToSigkill(@TempDir Path scratch) throws Exception {
    var kills = new Kills(OstwaldProcess.fromClassPath(), scratch, 1);
    kills.killOne(Kills.Aim.RESULT);
    kills.killOne(Kills.Aim.RECOVERY);
    kills.killOne(Kills.Aim.SEALING);
    kills.finish();
    assertTrue(kills.resultsReported() > 0);
  }
}
