package org.ostwald.web.http;

import java.util.Map;

/** A request that is turned away, with the HTTP status and the words that say why. */
public final class HttpProblem extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;
  private final Map<String, String> headers;

  public HttpProblem(int status, String message) {
    this(status, message, Map.of());
  }

  public HttpProblem(int status, String message, Map<String, String> headers) {
    super(message, null, false, false);
    this.status = status;
    this.headers = headers;
  }

  /** A refusal that passes by itself. */
  public static HttpProblem retryAfter(int status, long seconds, String message) {
    return new HttpProblem(status, message, Map.of("Retry-After", Long.toString(seconds)));
  }

  public int status() {
    return status;
  }

  public Reply reply() {
    Reply reply = Reply.error(status, String.valueOf(getMessage()));
    headers.forEach(reply::header);
    return reply;
  }
}
