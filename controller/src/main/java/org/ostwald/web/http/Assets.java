package org.ostwald.web.http;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/** The files of the pages, from the class path: compressed once, and revalidated by ETag. */
public final class Assets {
  private static final String PAGES = "/org/ostwald/pages";
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist";
  private static final Pattern FILE = Pattern.compile("(?:/[a-z0-9-]{1,40}){1,3}\\.([a-z]+)");

  private static final Map<String, String> ELSEWHERE =
      Map.of(
          "/uplot.js", UPLOT + "/uPlot.iife.min.js",
          "/uplot.css", UPLOT + "/uPlot.min.css",
          "/openapi.json", "/org/ostwald/web/openapi.json");

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "svg", "image/svg+xml",
          "json", Reply.JSON);

  private final Map<String, Packed> cache = new ConcurrentHashMap<>();

  private record Packed(byte[] gzipped, String etag) {}

  public Reply serve(String path, Request request) throws IOException {
    Matcher file = FILE.matcher(path);
    String type = file.matches() ? TYPES.get(file.group(1)) : null;
    if (type == null) {
      throw missing();
    }
    Packed packed = cache.get(path);
    if (packed == null) {
      packed = pack(read(path).orElseThrow(Assets::missing));
      cache.put(path, packed);
    }
    Reply reply;
    if (request.header("If-None-Match").contains(packed.etag())) {
      reply = Reply.of(304, type, new byte[0]);
    } else if (Reply.acceptsGzip(request.headers())) {
      reply = Reply.of(200, type, packed.gzipped()).header("Content-Encoding", "gzip");
    } else {
      reply = Reply.of(200, type, read(path).orElseThrow(Assets::missing));
    }
    return reply
        .header("ETag", "W/" + packed.etag())
        .header("Cache-Control", "no-cache")
        .header("Vary", "Accept-Encoding");
  }

  private static Optional<byte[]> read(String path) throws IOException {
    try (InputStream in =
        Assets.class.getResourceAsStream(ELSEWHERE.getOrDefault(path, PAGES + path))) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    }
  }

  private static Packed pack(byte[] plain) {
    var checksum = new CRC32C();
    checksum.update(plain);
    return new Packed(Reply.gzip(plain), "\"" + Long.toHexString(checksum.getValue()) + "\"");
  }

  public static HttpProblem missing() {
    return new HttpProblem(404, "There is nothing here. /api/v1/openapi.json lists the routes.");
  }
}
