package org.ostwald.web.http;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsExchange;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ostwald.config.TomlFile;
import org.ostwald.reduction.input.InputException;

/** What a client sent. An absent header or parameter reads as empty. */
public final class Request {
  /** Plans and notes are far smaller. */
  private static final int LARGEST_TEXT_BYTES = 64 * 1024;

  /** Parsed JSON is many times its size, and such bodies may come from all connections at once. */
  private static final int LARGEST_SMALL_BYTES = 4 * 1024;

  private final HttpExchange exchange;
  private @Nullable String text;

  public Request(HttpExchange exchange) {
    this.exchange = exchange;
  }

  public String method() {
    return exchange.getRequestMethod();
  }

  public boolean changes() {
    return !method().equals("GET") && !method().equals("HEAD");
  }

  /** Still percent-encoded, so that a name may hold a slash. */
  public String rawPath() {
    String path = exchange.getRequestURI().getRawPath();
    return path == null ? "" : path;
  }

  public Headers headers() {
    return exchange.getRequestHeaders();
  }

  public String header(String name) {
    String value = headers().getFirst(name);
    return value == null ? "" : value;
  }

  /** The name that one of the pages gives itself; empty for a script. */
  public String page() {
    return header("Ostwald-Page");
  }

  public InetAddress peer() {
    return exchange.getRemoteAddress().getAddress();
  }

  public int localPort() {
    return exchange.getLocalAddress().getPort();
  }

  public String protocol() {
    return exchange.getProtocol();
  }

  public boolean encrypted() {
    return exchange instanceof HttpsExchange;
  }

  /** Every value of a query parameter. */
  public List<String> parameters(String name) {
    List<String> values = new ArrayList<>();
    String query = exchange.getRequestURI().getRawQuery();
    for (String pair : query == null ? new String[0] : query.split("&", -1)) {
      if (pair.startsWith(name + "=")) {
        values.add(URLDecoder.decode(pair.substring(name.length() + 1), StandardCharsets.UTF_8));
      }
    }
    return values;
  }

  public String parameter(String name) {
    List<String> values = parameters(name);
    return values.isEmpty() ? "" : values.get(0);
  }

  public String requiredParameter(String name) {
    String value = parameter(name);
    if (value.isBlank()) {
      throw new InputException("", "The parameter \"" + name + "\" is missing.", "Add it.");
    }
    return value;
  }

  public boolean flag(String name, boolean otherwise) {
    String typed = parameter(name);
    if (!typed.matches("|true|false")) {
      throw new InputException(
          name, "\"" + typed + "\" is not true or false.", "Give one of these.");
    }
    return typed.isEmpty() ? otherwise : typed.equals("true");
  }

  public double number(String name, double otherwise) {
    String typed = parameter(name);
    if (typed.isEmpty()) {
      return otherwise;
    }
    if (!typed.matches("-?\\d{1,15}(\\.\\d{1,20})?([eE][-+]?\\d{1,2})?")) {
      throw new InputException(name, "\"" + typed + "\" is not a number.", "Give one such as 60.");
    }
    return Double.parseDouble(typed);
  }

  /** Pairs given as {@code name=KEY=VALUE}, as {@code --set} gives them on the command line. */
  public Map<String, String> pairs(String name) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (String pair : parameters(name)) {
      int equals = pair.indexOf('=');
      if (equals < 1) {
        throw new InputException(name, "\"" + pair + "\" has no key.", "Write KEY=VALUE.");
      }
      pairs.put(pair.substring(0, equals).strip(), pair.substring(equals + 1).strip());
    }
    return pairs;
  }

  /** Passes the body on. It is refused unread when it announces more than the limit. */
  public void copyBody(OutputStream out, int limit) throws IOException {
    String announced = header("Content-Length");
    if (!announced.isEmpty() && Long.parseLong(announced.strip()) > limit) {
      throw tooLarge(limit);
    }
    byte[] piece = new byte[4096];
    int total = 0;
    for (int count = read(piece); count >= 0; count = read(piece)) {
      total += count;
      if (total > limit) {
        throw tooLarge(limit);
      }
      out.write(piece, 0, count);
    }
  }

  /** The body as text, in whatever encoding an editor saved it. */
  public String text() throws IOException {
    if (text == null) {
      text = readText(LARGEST_TEXT_BYTES);
    }
    return text;
  }

  /** A small body, such as a command or a password, as a JSON object with no keys but these. */
  public JsonObject json(String... keys) throws IOException {
    return JsonObject.parse(readText(LARGEST_SMALL_BYTES)).only(keys);
  }

  private String readText(int limit) throws IOException {
    var body = new ByteArrayOutputStream();
    copyBody(body, limit);
    return TomlFile.decode(body.toByteArray()).replace("\uFEFF", "");
  }

  private int read(byte[] piece) {
    try {
      return exchange.getRequestBody().read(piece);
    } catch (IOException e) {
      throw new HttpProblem(400, "The body did not arrive whole. Send it again.");
    }
  }

  private static HttpProblem tooLarge(int limit) {
    return new HttpProblem(413, "This is larger than the " + limit / 1024 + " kB allowed here.");
  }
}
