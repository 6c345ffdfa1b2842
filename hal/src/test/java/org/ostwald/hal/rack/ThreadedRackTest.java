package org.ostwald.hal.rack;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.ostwald.hal.bus.Buses;
import org.ostwald.hal.bus.Clock;
import org.ostwald.hal.bus.Connection;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.bus.I2cDevice;
import org.ostwald.hal.bus.InputPin;
import org.ostwald.hal.bus.OutputPin;
import org.ostwald.hal.bus.SerialLine;
import org.ostwald.hal.bus.SpiDevice;
import org.ostwald.hal.signal.Samples;
import org.ostwald.hal.testing.Script;
import org.ostwald.hal.testing.Specimen;

/** Real threads on a clock that the test moves. */
@Timeout(60)
class ThreadedRackTest {
  private static final Specimen HEATER = Specimen.named("gpio-output");
  private static final Specimen HEARTBEAT =
      new Specimen("heartbeat", "driver=gpio-output; pin=26", 0, 0);

  private final AtomicLong now = new AtomicLong();
  private final Map<Integer, List<Boolean>> levels = new ConcurrentHashMap<>();
  private final CountDownLatch hanging = new CountDownLatch(1);
  private final CountDownLatch released = new CountDownLatch(1);
  private final AtomicInteger contactReads = new AtomicInteger();
  private ThreadedRack rack;

  /** Pins that record their levels, and a serial port whose calls do not return. */
  private final class Wires implements Buses, Clock, SerialLine {
    @Override
    public long nanos() {
      return now.get();
    }

    @Override
    public void sleep(long nanos) {}

    @Override
    public Clock clock() {
      return this;
    }

    @Override
    public OutputPin output(int line, boolean initiallyHigh) {
      levels.put(line, new CopyOnWriteArrayList<>(List.of(initiallyHigh)));
      return new OutputPin() {
        @Override
        public void set(boolean high) {
          if (high != isHigh(line)) {
            levels.get(line).add(high);
          }
        }

        @Override
        public void pulse(int count, long periodNanos) {}
      };
    }

    @Override
    public InputPin input(int line, InputPin.Pull pull) {
      return () -> contactReads.incrementAndGet() > 0;
    }

    @Override
    public I2cDevice i2c(Connection.I2c where) {
      return new Script();
    }

    @Override
    public SpiDevice spi(Connection.Spi where) {
      return new Script();
    }

    @Override
    public SerialLine serial(Connection.Serial where) {
      return this;
    }

    @Override
    public void write(byte[] bytes) throws DeviceException {
      hanging.countDown();
      try {
        released.await();
      } catch (InterruptedException e) {
        throw new AssertionError("A port's thread must not be interrupted", e);
      }
      throw DeviceException.unreachable("Gone.", "");
    }

    @Override
    public int read(long deadline) {
      return NOTHING;
    }

    @Override
    public void hangUp() {}

    @Override
    public void close() {}
  }

  private void start(Specimen... devices) {
    rack =
        new ThreadedRack(
            Arrays.stream(devices).map(Specimen::spec).toList(), new Wires(), () -> {});
    rack.start();
  }

  @AfterEach
  void closeRack() {
    released.countDown();
    rack.close();
  }

  private boolean isHigh(int line) {
    List<Boolean> history = levels.get(line);
    return history.get(history.size() - 1);
  }

  private static void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      assertFalse(Thread.interrupted(), "timed out");
      LockSupport.parkNanos(Clock.MILLISECOND);
    }
  }

  @Test
  void aPortThatHangsDelaysNoOtherDeviceAndNoCycle() throws InterruptedException {
    start(Specimen.named("new-era"), HEATER, Specimen.named("gpio-input"));
    hanging.await();
    int contact = rack.layout().input("stop_forward");
    for (int cycle = 0; cycle < 10; cycle++) {
      boolean on = cycle % 2 == 0;
      now.addAndGet(100 * Clock.MILLISECOND);
      rack.write(new double[] {1e-9, on ? 1 : 0});
      await(() -> isHigh(17) == on);
      await(() -> rack.read().flags()[contact] == Samples.FRESH);
    }
    assertEquals(Double.NaN, rack.read().values()[rack.layout().input("pump.flow")]);
    assertEquals(11, levels.get(17).size());
  }

  @Test
  void whenWritesStopTheHeaterGoesOffAndTheHeartbeatDoesNotMove() {
    start(HEARTBEAT, HEATER, Specimen.named("gpio-input"));
    rack.write(new double[] {1, 1});
    await(() -> isHigh(17) && isHigh(26));
    now.addAndGet(1100 * Clock.MILLISECOND);
    await(() -> !isHigh(17));
    int reads = contactReads.get();
    now.addAndGet(Clock.SECOND);
    await(() -> contactReads.get() > reads);
    assertEquals(List.of(false, true), levels.get(26));
  }

  @Test
  void aLineIsClaimedAtItsSafeLevelAndLeftThere() {
    start(HEATER.plus("on_level=low"));
    rack.write(new double[] {1});
    await(() -> !isHigh(17));
    rack.close();
    assertEquals(List.of(true, false, true), levels.get(17));
  }
}
