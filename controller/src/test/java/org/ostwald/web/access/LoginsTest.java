package org.ostwald.web.access;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ostwald.web.Served.FROM_THE_LAN;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ostwald.reduction.input.InputException;
import org.ostwald.signals.Command;
import org.ostwald.web.Served;
import org.ostwald.web.http.HttpProblem;

class LoginsTest {
  private static final String STOP = "{\"command\":\"stop\"}";
  private static final String PASSWORD = "{\"password\":\"mercury lift\"}";

  @TempDir Path data;
  private long second;

  @Test
  void theSlowHashIsPbkdf2() {
    // From Python: hashlib.pbkdf2_hmac("sha512", b"password", b"salt", 4096, 32).
    assertEquals(
        "d197b1b33db0143e018b12f3d1d1479e6cdebdcc97c5c0f87f6902e072f457b5",
        Secrets.slowHash("password", "salt", 4096));
  }

  @Test
  void aLoginControlsTheRigUntilItEnds() throws IOException {
    try (var served = new Served(data)) {
      assertEquals(403, served.send("POST /api/v1/session", PASSWORD, FROM_THE_LAN).status());
      served.send("PUT /api/v1/password", PASSWORD);
      String wrong = PASSWORD.replace("lift", "drop");
      assertEquals(401, served.send("POST /api/v1/session", wrong, FROM_THE_LAN).status());
      String given =
          served.send("POST /api/v1/session", PASSWORD, FROM_THE_LAN).headers().get("Set-Cookie");
      assertTrue(given.contains("HttpOnly") && given.contains("SameSite=Strict"), given);
      String cookie = "Cookie: other=1; " + given.substring(0, given.indexOf(';'));

      String foreign = "Origin: http://elsewhere.example";
      assertEquals(403, stop(served, cookie, foreign));
      assertEquals(403, served.send("PUT /api/v1/password", wrong, FROM_THE_LAN, cookie).status());
      assertEquals(204, stop(served, cookie));
      served.send("DELETE /api/v1/session", "", FROM_THE_LAN, cookie);
      assertEquals(401, stop(served, cookie));
      assertEquals(
          List.of(Command.of(Command.Kind.STOP, "login from 127.0.0.1 for 192.0.2.7")),
          served.station.changes);
      assertFalse(Files.readString(data.resolve("commands.log")).contains("mercury"));
    }
  }

  @Test
  void aTokenHoldsAtOnceAndUntilItIsRevoked() throws IOException {
    try (var served = new Served(data)) {
      var credentials = new Credentials(data);
      String token = credentials.createToken("nightly");
      assertEquals(204, stop(served, "Authorization: Bearer " + token));
      assertFalse(Files.readString(data.resolve("access/tokens.json")).contains(token));
      credentials.revokeToken("nightly");
      assertEquals(401, stop(served, "Authorization: Bearer " + token));
    }
  }

  @Test
  void aLoginEndsWithTimeAndWithItsPassword() throws IOException {
    var credentials = new Credentials(data);
    var logins = new Logins(credentials, () -> second);
    Path file = data.resolve("access/password.json");
    assertThrows(InputException.class, () -> credentials.setPassword("short"));
    credentials.setPassword("mercury lift");
    String stored = Files.readString(file);
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));

    String secret = logins.open("mercury lift", "a");
    second = Logins.LIFE_SECONDS;
    assertFalse(logins.isOpen(secret));
    second--;
    assertTrue(logins.isOpen(secret));
    credentials.setPassword("mercury lift");
    assertFalse(logins.isOpen(secret));
    assertNotEquals(stored, Files.readString(file), "the salt is new");
  }

  @Test
  void guessesAreLimitedForEachAddressAndInAll() {
    var attempts = new Attempts(() -> second);
    for (int i = 0; i < Attempts.PER_ADDRESS; i++) {
      attempts.begin("a");
    }
    assertEquals(429, assertThrows(HttpProblem.class, () -> attempts.begin("a")).status());
    for (int i = Attempts.PER_ADDRESS; i < Attempts.IN_ALL; i++) {
      attempts.begin("address " + i);
    }
    second = Attempts.WINDOW_SECONDS - 1;
    assertThrows(HttpProblem.class, () -> attempts.begin("new"));
    second++;
    attempts.begin("a");
  }

  @Test
  void afterTooManyGuessesEvenTheRightPasswordWaits() throws IOException {
    // One iteration, so that six guesses cost the test nothing.
    Files.createDirectories(data.resolve("access"));
    Files.writeString(
        data.resolve("access/password.json"),
        "{\"format\":1,\"iterations\":1,\"salt\":\"s\",\"hash\":\"%s\"}"
            .formatted(Secrets.slowHash("right", "s", 1)));
    var logins = new Logins(new Credentials(data), () -> second);
    assertTrue(logins.isOpen(logins.open("right", "a")));
    for (int i = 0; i < Attempts.PER_ADDRESS; i++) {
      assertEquals(401, assertThrows(HttpProblem.class, () -> logins.open("", "a")).status());
    }
    assertEquals(429, assertThrows(HttpProblem.class, () -> logins.open("right", "a")).status());
  }

  private static int stop(Served served, String... headers) throws IOException {
    String[] all = Arrays.copyOf(headers, headers.length + 1);
    all[headers.length] = FROM_THE_LAN;
    return served.send("POST /api/v1/commands", STOP, all).status();
  }
}
