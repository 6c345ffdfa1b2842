package org.ostwald.hal.rack;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.testing.Specimen;

class RigLockTest {
  @TempDir Path locks;

  @Test
  void aPinHasOneOwnerAtATime() {
    DeviceSpec heater = Specimen.named("gpio-output").spec();
    DeviceSpec pump = Specimen.named("new-era").spec();
    DeviceSpec stepper = Specimen.named("step-dir").plus("dir_pin=17").spec();
    RigLock first = RigLock.take(List.of(heater), locks);
    var refusal =
        assertThrows(RackException.class, () -> RigLock.take(List.of(pump, stepper), locks));
    assertTrue(refusal.getMessage().startsWith("Another Ostwald process has drive"));
    // The refused one has kept nothing.
    RigLock.take(List.of(pump), locks).close();
    first.close();
    RigLock.take(List.of(pump, stepper), locks).close();
  }
}
