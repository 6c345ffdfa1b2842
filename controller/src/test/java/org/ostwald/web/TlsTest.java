package org.ostwald.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ostwald.reduction.input.InputException;
import org.ostwald.signals.Refusal;
import org.ostwald.web.http.Tls;

class TlsTest {
  @TempDir Path folder;

  @Test
  void servesHttpsFromPemFilesAndNamesAWrongKey() throws Exception {
    KeyStore made = selfSigned();
    Path certificate = pem("CERTIFICATE", made.getCertificate("rig").getEncoded());
    Path key = pem("PRIVATE KEY", made.getKey("rig", "secret".toCharArray()).getEncoded());
    ServerOptions plain = ServerOptions.onLoopback(folder);
    var https = new ServerOptions.Https(0, certificate, key);
    try (var served =
        new Served(new ServerOptions(plain.bind(), 0, folder, plain.policy(), https))) {
      String url = served.server.urls().get(1);
      assertTrue(url.startsWith("https://"));
      assertEquals("held", new DaemonClient(url, "", certificate).status().text("state"));
      assertThrows(Refusal.class, () -> new DaemonClient(url, "", null).status());
      assertEquals(200, served.get("/healthz").status());
    }

    byte[] other = KeyPairGenerator.getInstance("EC").generateKeyPair().getPrivate().getEncoded();
    Path otherKey = pem("PRIVATE KEY", other);
    var problem = assertThrows(InputException.class, () -> Tls.serving(certificate, otherKey));
    assertTrue(problem.problem().contains("another certificate"), problem.problem());
    assertThrows(InputException.class, () -> Tls.serving(key, certificate));
  }

  private KeyStore selfSigned() throws Exception {
    Path store = folder.resolve("made.p12");
    String options =
        "-J-XX:TieredStopAtLevel=1 -genkeypair -alias rig -keyalg EC -dname CN=rig"
            + " -ext san=ip:127.0.0.1 -storepass secret -keystore";
    List<String> command = new ArrayList<>(List.of(options.split(" ")));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.add(store.toString());
    assertEquals(0, new ProcessBuilder(command).start().waitFor());
    return KeyStore.getInstance(store.toFile(), "secret".toCharArray());
  }

  private Path pem(String kind, byte[] der) throws IOException {
    String body = Base64.getMimeEncoder().encodeToString(der);
    return Files.writeString(
        Files.createTempFile(folder, "tls", ".pem"),
        "-----BEGIN " + kind + "-----\n" + body + "\n-----END " + kind + "-----\n");
  }
}
