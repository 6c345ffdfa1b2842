package org.ostwald.web.access;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.ostwald.web.http.HttpProblem;
import org.ostwald.web.http.Request;

/** Judges a request by where it says it is going and where it comes from. */
final class Hosts {
  private static final Pattern ADDRESS = Pattern.compile("\\d+(\\.\\d+){3}|\\[[0-9a-f:.]+]");
  private static final Set<String> LOCAL = Set.of("localhost", "127.0.0.1", "[::1]");

  /** Nobody can register a name under these, so no web site can have one. */
  private static final List<String> PRIVATE_DOMAINS =
      List.of("", ".local", ".lan", ".home.arpa", ".internal");

  private static final List<String> PROXY_HEADERS =
      List.of("forwarded", "via", "x-original-", "x-envoy-");

  private final Set<String> ownNames = new HashSet<>(LOCAL);
  private final Set<String> givenNames = new HashSet<>();

  Hosts(List<String> extraNames) {
    extraNames.forEach(name -> givenNames.add(name(authority(name))));
    String machine = machineName();
    PRIVATE_DOMAINS.forEach(domain -> ownNames.add(machine + domain));
  }

  /** Turns away a web site that has pointed its own name at this computer (DNS rebinding). */
  void checkHost(Request request) {
    String name = name(host(request));
    if (!ownNames.contains(name)
        && !givenNames.contains(name)
        && !ADDRESS.matcher(name).matches()) {
      throw new HttpProblem(
          403,
          "This rig is not known by the name \""
              + name
              + "\". Use its address, or start it with --host-name for that name.");
    }
  }

  /** Turns away what a page of another origin has made the browser send. Scripts send no origin. */
  void checkOrigin(Request request, boolean changes) {
    String origin = request.header("Origin");
    String site = request.header("Sec-Fetch-Site");
    boolean foreignSite = changes && (site.equals("cross-site") || site.equals("same-site"));
    if (foreignSite || (!origin.isEmpty() && !isOwnPage(origin, request))) {
      throw new HttpProblem(
          403,
          "A page from another origin may not use this rig. A reverse proxy must pass the Host"
              + " header on unchanged.");
    }
  }

  /**
   * Whether this comes straight from a program on this computer. A reverse proxy connects from
   * loopback too. One that adds no header still shows by the name or the port that its client asked
   * for, by the page that it served, or by speaking HTTP/1.0, as nginx does unless told not to.
   */
  boolean isDirectAndLocal(Request request) {
    String host = host(request);
    String referrer = request.header("Referer");
    return request.peer().isLoopbackAddress()
        && LOCAL.contains(name(host))
        && port(host, request) == request.localPort()
        && request.protocol().equals("HTTP/1.1")
        && (referrer.isEmpty() || isOwnPage(referrer, request))
        && request.headers().keySet().stream().noneMatch(Hosts::isProxyHeader);
  }

  private static boolean isOwnPage(String url, Request request) {
    return url.contains("://") && authority(url).equals(host(request));
  }

  private static boolean isProxyHeader(String header) {
    String lower = header.toLowerCase(Locale.ROOT);
    return lower.endsWith("-ip") || PROXY_HEADERS.stream().anyMatch(lower::contains);
  }

  private static String host(Request request) {
    return request.header("Host").toLowerCase(Locale.ROOT);
  }

  private static String authority(String url) {
    int scheme = url.indexOf("://");
    int start = scheme < 0 ? 0 : scheme + 3;
    int path = url.indexOf('/', start);
    return url.substring(start, path < 0 ? url.length() : path).toLowerCase(Locale.ROOT);
  }

  private static String name(String authority) {
    int colon = authority.lastIndexOf(':');
    return colon > authority.lastIndexOf(']') ? authority.substring(0, colon) : authority;
  }

  private static int port(String authority, Request request) {
    String suffix = authority.substring(name(authority).length());
    if (suffix.isEmpty()) {
      return request.encrypted() ? 443 : 80;
    }
    try {
      return Integer.parseInt(suffix.substring(1));
    } catch (NumberFormatException notAPort) {
      return -1;
    }
  }

  /** Asked of the kernel, since InetAddress would wait for a name server. */
  private static String machineName() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/hostname"))
          .strip()
          .toLowerCase(Locale.ROOT);
    } catch (IOException notLinux) {
      return "localhost";
    }
  }
}
