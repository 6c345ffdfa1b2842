package org.ostwald.hal.bus.real;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ostwald.hal.bus.DeviceException;

/** One of Pi4J's objects, made when it is first used, with its failures put into words. */
final class Handle<T> {
  interface Opener<T> {
    T open() throws DeviceException;
  }

  private final String name;
  private final String remedy;
  private final Opener<T> opener;
  private @Nullable T opened;

  Handle(String name, String remedy, Opener<T> opener) {
    this.name = name;
    this.remedy = remedy;
    this.opener = opener;
  }

  boolean use(Predicate<T> operation) throws DeviceException {
    try {
      if (opened == null) {
        opened = opener.open();
      }
      return operation.test(opened);
    } catch (RuntimeException e) {
      Throwable root = e;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      throw failed(" (" + root.getMessage() + ")");
    } catch (LinkageError e) {
      throw DeviceFiles.libraryFailed("Pi4J", e);
    }
  }

  /** Like {@link #use}, for an operation that tells whether it succeeded. */
  void require(Predicate<T> operation) throws DeviceException {
    if (!use(operation)) {
      throw failed("");
    }
  }

  private DeviceException failed(String detail) {
    return DeviceException.unreachable(name + " does not respond" + detail + ".", remedy);
  }
}
