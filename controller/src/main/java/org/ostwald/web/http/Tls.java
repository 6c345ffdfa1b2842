package org.ostwald.web.http;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.ostwald.reduction.input.InputException;

/** TLS from PEM files, as openssl and certbot write them. */
public final class Tls {
  private static final Pattern PKCS8 =
      Pattern.compile("-----BEGIN PRIVATE KEY-----([A-Za-z0-9+/=\\s]+)-----END");

  private Tls() {}

  /** For a server with this certificate chain and its unencrypted key. */
  public static SSLContext serving(Path certificateFile, Path keyFile) {
    Certificate[] chain = certificates(certificateFile);
    try {
      KeyStore keys = emptyStore();
      keys.setKeyEntry("ostwald", key(keyFile, chain[0]), new char[0], chain);
      var managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      managers.init(keys, new char[0]);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(managers.getKeyManagers(), null, null);
      return context;
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new InputException(
          keyFile.toString(),
          "This cannot be read as the key of " + certificateFile + " (" + e.getMessage() + ").",
          "Give its RSA or EC key as unencrypted PKCS #8; \"openssl pkey\" converts to that.");
    }
  }

  /** For a client that trusts this certificate and no other. */
  public static SSLContext trusting(Path certificateFile) {
    try {
      KeyStore trusted = emptyStore();
      trusted.setCertificateEntry("ostwald", certificates(certificateFile)[0]);
      var managers = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      managers.init(trusted);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, managers.getTrustManagers(), null);
      return context;
    } catch (IOException | GeneralSecurityException e) {
      throw new IllegalStateException("This Java has no working TLS", e);
    }
  }

  private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }

  private static Certificate[] certificates(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      var chain = CertificateFactory.getInstance("X.509").generateCertificates(in);
      if (chain.isEmpty()) {
        throw new CertificateException("it is empty");
      }
      return chain.toArray(new Certificate[0]);
    } catch (IOException | CertificateException e) {
      throw new InputException(
          file.toString(),
          "This cannot be read as a certificate (" + e.getMessage() + ").",
          "Give a PEM file that begins with BEGIN CERTIFICATE.");
    }
  }

  private static PrivateKey key(Path file, Certificate certificate)
      throws IOException, GeneralSecurityException {
    Matcher pem = PKCS8.matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
    if (!pem.find()) {
      throw new GeneralSecurityException("it has no BEGIN PRIVATE KEY line");
    }
    String algorithm = certificate.getPublicKey().getAlgorithm();
    PrivateKey key =
        KeyFactory.getInstance(algorithm)
            .generatePrivate(new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.group(1))));
    // A stranger's key would otherwise show only as a failed handshake in the browser.
    var signature =
        Signature.getInstance(algorithm.equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certificate.getPublicKey());
    if (!signature.verify(signed)) {
      throw new GeneralSecurityException("it belongs to another certificate");
    }
    return key;
  }
}
