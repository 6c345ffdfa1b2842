package org.ostwald.hal.rack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ostwald.hal.signal.Layout;
import org.ostwald.hal.signal.Samples;

/** Collects what the devices report between two cycles. It is not thread-safe. */
final class Inbox {
  private final double[] values;
  private final byte[] flags;
  private final List<Samples.Notice> notices = new ArrayList<>();

  Inbox(Layout layout) {
    values = new double[layout.inputs().size()];
    flags = new byte[values.length];
    Arrays.fill(values, Double.NaN);
  }

  /** Takes a reading; NaN means that the device is well but has nothing new. */
  void put(int input, double value) {
    if (Double.isFinite(value)) {
      values[input] = value;
      flags[input] = Samples.FRESH;
    } else {
      flags[input] &= Samples.FRESH;
    }
  }

  void fail(int input) {
    flags[input] = Samples.FAILED;
  }

  void notice(String role, String problem) {
    notices.add(new Samples.Notice(role, problem));
  }

  Samples take() {
    List<Samples.Notice> news = List.of();
    if (!notices.isEmpty()) {
      news = List.copyOf(notices);
      notices.clear();
    }
    // Copying is cheaper than clone(), which the quick compiler leaves to a native call.
    var samples =
        new Samples(Arrays.copyOf(values, values.length), Arrays.copyOf(flags, flags.length), news);
    for (int i = 0; i < flags.length; i++) {
      flags[i] &= Samples.FAILED;
    }
    return samples;
  }
}
