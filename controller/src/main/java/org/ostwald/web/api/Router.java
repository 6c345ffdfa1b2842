package org.ostwald.web.api;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.ostwald.reduction.input.InputException;
import org.ostwald.signals.Refusal;
import org.ostwald.web.access.AccessCheck;
import org.ostwald.web.access.AccessCheck.Need;
import org.ostwald.web.access.Caller;
import org.ostwald.web.http.Assets;
import org.ostwald.web.http.HttpProblem;
import org.ostwald.web.http.Reply;
import org.ostwald.web.http.Request;
import org.ostwald.web.http.Workers;
import org.tinylog.Logger;

/** Takes every request through the gate to its route, and turns what goes wrong into an answer. */
final class Router implements HttpHandler {
  private static final int SMALL_REPLY_BYTES = 32 << 10;

  /**
   * Large answers wait in memory until they are read, and must not be able to fill the heap.
   * Visitors have this much, and those who may control the rig as much again.
   */
  private static final int MOST_UNSENT_BYTES = 16 << 20;

  private static final Map<String, String> PROTECTIONS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self';"
              + " object-src 'none'; frame-ancestors 'none'",
          "X-Content-Type-Options",
          "nosniff",
          "X-Frame-Options",
          "DENY",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Referrer-Policy",
          "same-origin");

  private final List<Route> routes;
  private final AccessCheck gate;
  private final Assets assets;
  private final CommandLog log;
  private final RecentChanges recent;
  private final Workers workers;
  private final Semaphore unsentToVisitors = new Semaphore(MOST_UNSENT_BYTES);
  private final Semaphore unsentToControllers = new Semaphore(MOST_UNSENT_BYTES);

  // No visitor delays those who may control the rig, and no long read delays a change.
  private final Lane visitorReads = new Lane();
  private final Lane controllerReads = new Lane();
  private final Lane changes = new Lane();

  Router(
      List<Route> routes,
      AccessCheck gate,
      Assets assets,
      CommandLog log,
      RecentChanges recent,
      Workers workers) {
    this.recent = recent;
    this.routes = routes;
    this.gate = gate;
    this.assets = assets;
    this.log = log;
    this.workers = workers;
  }

  /** An exception that leaves here makes the JDK's server close the connection and forget it. */
  @Override
  public void handle(HttpExchange exchange) throws IOException {
    PROTECTIONS.forEach(exchange.getResponseHeaders()::set);
    var request = new Request(exchange);
    Semaphore[] unsentBytes = {unsentToVisitors};
    Reply reply =
        attempt(
            request,
            () -> {
              Caller caller = gate.identify(request);
              unsentBytes[0] = caller.mayControl() ? unsentToControllers : unsentToVisitors;
              return dispatch(request, caller);
            });
    int held = reply.heldBytes() > SMALL_REPLY_BYTES ? reply.heldBytes() : 0;
    if (!unsentBytes[0].tryAcquire(held)) {
      reply.release();
      reply = Lane.busy().reply();
      held = 0;
    }
    try {
      reply.send(exchange, workers);
    } catch (RuntimeException e) {
      Logger.error(e, "The answer to {} broke off", request.rawPath());
      throw e;
    } finally {
      unsentBytes[0].release(held);
      reply.release();
    }
  }

  private Reply dispatch(Request request, Caller caller) throws IOException {
    List<String> path = Route.split(request.rawPath());
    String method = request.changes() ? request.method() : "GET";
    List<String> allowed = new ArrayList<>();
    for (Route route : routes) {
      Optional<Map<String, String>> values = route.match(path);
      if (values.isPresent() && route.method().equals(method)) {
        return follow(route, new Call(request, caller, values.get()));
      }
      values.ifPresent(unused -> allowed.add(route.method()));
    }
    gate.admit(request, caller, request.changes() ? Need.CONTROL : Need.NOTHING);
    if (allowed.isEmpty()) {
      return request.changes()
          ? Assets.missing().reply()
          : assets.serve(
              request.rawPath().equals("/") ? "/index.html" : request.rawPath(), request);
    }
    String methods = String.join(", ", allowed);
    return Reply.error(405, "This route takes " + methods + ".").header("Allow", methods);
  }

  private Reply follow(Route route, Call call) throws IOException {
    Request request = call.request();
    Reply reply =
        attempt(
            request,
            () -> {
              gate.admit(request, call.caller(), route.need());
              if (call.onlyChecks() && !route.checks()) {
                throw new HttpProblem(400, "This route takes no \"check\". Nothing was done.");
              }
              return route.heavy() ? inTurn(route, call) : route.handler().handle(call);
            });
    if (request.changes() && call.logged()) {
      String asked = request.method() + " " + request.rawPath();
      log.record(call.caller().origin(), asked, call.detail(), reply.status());
      if (reply.status() < 300 && !call.announcement().isEmpty()) {
        recent.add(call.caller().origin(), request.page(), call.announcement());
      }
    }
    return reply;
  }

  private Reply inTurn(Route route, Call call) throws IOException {
    Lane lane = call.caller().mayControl() ? controllerReads : visitorReads;
    if (call.request().changes()) {
      // Read first, so that a slow sender does not hold the lane.
      call.request().text();
      lane = changes;
    }
    return lane.serve(route.handler(), call);
  }

  private interface Answer {
    Reply get() throws IOException;
  }

  private static Reply attempt(Request request, Answer answer) {
    try {
      return answer.get();
    } catch (HttpProblem problem) {
      return problem.reply();
    } catch (InputException bad) {
      return Reply.error(
          400, request.page().isEmpty() ? String.valueOf(bad.getMessage()) : FormWording.of(bad));
    } catch (Refusal refusal) {
      return Reply.error(409, String.valueOf(refusal.getMessage()));
    } catch (IOException | RuntimeException e) {
      Logger.error(e, "{} {} failed", request.method(), request.rawPath());
      return Reply.error(500, "Ostwald could not do this (" + e.getMessage() + "). See its log.");
    }
  }
}
