package org.ostwald.alert;

import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** An address from the rig file. Its path and its password are secrets, and stay out of the log. */
record Endpoint(URI address) {
  private static final int TIMEOUT_MILLIS = 10_000;

  /** Posts, or with null only fetches, and returns the status. A redirect is not followed. */
  int request(Alert.@Nullable Post post) throws IOException {
    var connection = (HttpURLConnection) address.toURL().openConnection();
    try {
      connection.setConnectTimeout(TIMEOUT_MILLIS);
      connection.setReadTimeout(TIMEOUT_MILLIS);
      connection.setInstanceFollowRedirects(false);
      connection.setRequestProperty("User-Agent", "Ostwald");
      if (address.getUserInfo() != null) {
        byte[] login = address.getUserInfo().getBytes(StandardCharsets.UTF_8);
        connection.setRequestProperty(
            "Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
      }
      if (post != null) {
        post.headers().forEach(connection::setRequestProperty);
        connection.setDoOutput(true);
        try (OutputStream out = connection.getOutputStream()) {
          out.write(post.body());
        }
      }
      return connection.getResponseCode();
    } finally {
      connection.disconnect();
    }
  }

  String host() {
    return address.getHost();
  }
}
