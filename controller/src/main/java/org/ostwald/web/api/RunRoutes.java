package org.ostwald.web.api;

import static org.ostwald.web.api.Route.API;

import java.util.List;
import org.ostwald.store.Store;
import org.ostwald.web.http.Reply;

/** The stored runs. */
record RunRoutes(Store store) {
  List<Route> routes() {
    return List.of(Route.look(API + "/runs", call -> Reply.json(store.list())).oneAtATime());
  }
}
