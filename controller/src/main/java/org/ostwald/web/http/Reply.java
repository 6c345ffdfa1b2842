package org.ostwald.web.http;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** An answer to a request: either bytes at hand, or a stream of unknown length. */
public final class Reply {
  public static final String JSON = "application/json";
  public static final String TEXT = "text/plain; charset=utf-8";

  /** A status is smaller than this, and is asked for too often to be worth compressing. */
  private static final int SMALLEST_COMPRESSED_BYTES = 8192;

  private final int status;
  private final byte[] body;
  private final @Nullable Stream stream;
  private final Map<String, String> headers = new LinkedHashMap<>();

  /** Writes a body as it is made. */
  public interface Stream {
    void writeTo(OutputStream out) throws IOException;
  }

  private Reply(int status, String type, byte[] body, @Nullable Stream stream) {
    this.status = status;
    this.body = body;
    this.stream = stream;
    headers.put("Content-Type", type);
    headers.put("Cache-Control", "no-store");
  }

  public static Reply of(int status, String type, byte[] body) {
    return new Reply(status, type, body, null);
  }

  public static Reply text(String type, String body) {
    return of(200, type, body.getBytes(StandardCharsets.UTF_8));
  }

  public static Reply json(Object value) {
    return json(200, value);
  }

  public static Reply json(int status, Object value) {
    return of(status, JSON, Json.bytes(value));
  }

  public static Reply error(int status, String message) {
    return json(status, Map.of("error", message));
  }

  public static Reply done() {
    return of(204, TEXT, new byte[0]);
  }

  public static Reply streamed(String type, Stream stream) {
    return new Reply(200, type, new byte[0], stream);
  }

  public Reply header(String name, String value) {
    headers.put(name, value);
    return this;
  }

  /** Has the browser save the body. Nothing that could end the header survives in the name. */
  public Reply attachment(String fileName) {
    String plain = fileName.replaceAll("[^A-Za-z0-9._-]+", "-");
    return header("Content-Disposition", "attachment; filename=\"" + plain + "\"");
  }

  public int heldBytes() {
    return body.length;
  }

  public int status() {
    return status;
  }

  /**
   * Sends it. After an exception the exchange is left open, so that a cut body never looks whole.
   */
  public void send(HttpExchange exchange, Workers workers) throws IOException {
    Headers sent = exchange.getResponseHeaders();
    headers.forEach(sent::set);
    byte[] bytes = body;
    if (bytes.length >= SMALLEST_COMPRESSED_BYTES
        && !headers.containsKey("Content-Encoding")
        && acceptsGzip(exchange.getRequestHeaders())) {
      bytes = gzip(bytes);
      sent.set("Content-Encoding", "gzip");
    }
    boolean empty =
        exchange.getRequestMethod().equals("HEAD") || (stream == null && bytes.length == 0);
    long length = empty ? -1 : bytes.length;
    workers.writeInTime(() -> exchange.sendResponseHeaders(status, length));
    if (!empty) {
      OutputStream out = workers.guard(exchange.getResponseBody());
      if (stream == null) {
        out.write(bytes);
      } else {
        stream.writeTo(out);
      }
    }
    workers.writeInTime(exchange::close);
  }

  static boolean acceptsGzip(Headers request) {
    String accepted = request.getFirst("Accept-Encoding");
    return accepted != null && accepted.contains("gzip");
  }

  static byte[] gzip(byte[] plain) {
    var packed = new ByteArrayOutputStream(plain.length / 3);
    try (var out = new GZIPOutputStream(packed)) {
      out.write(plain);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }
}
