package org.refmeter.metrology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class CoilsTest {
  private final boolean[] on = new boolean[2];
  private boolean pinsWork = true;
  private final Coils coils =
      new Coils(active -> drive(0, active), active -> drive(1, active), 999);

  @Test
  void howeverTheyAreAskedEachPulseIsShortAloneAndRested() {
    Random random = new Random(1);
    int pulses = 0;
    int length = 0;
    int rest = 1000;
    for (long now = -50_000; now < 50_000; now++) {
      coils.step(now);
      if (!on[0] && !on[1] && length > 0) {
        assertThat(length).isEqualTo(200);
        pulses++;
        length = 0;
        rest = 0;
      }
      coils.pulse(random.nextBoolean(), now);
      if (on[0] || on[1]) {
        assertThat(on[0]).isNotEqualTo(on[1]);
        assertThat(rest).isGreaterThanOrEqualTo(1000);
        length++;
      } else {
        rest++;
      }
    }
    assertThat(pulses).isEqualTo(84); // One in every 1.2 s.
  }

  @Test
  void aCoilThatWillNotLetGoBarsTheOtherUntilItDoes() {
    coils.pulse(true, 0);
    pinsWork = false;
    coils.step(200);
    pinsWork = true;
    coils.pulse(false, 5000);
    assertThat(on).containsExactly(true, false);
    coils.step(5200);
    assertThat(on).containsExactly(false, false);
  }

  private boolean drive(int coil, boolean active) {
    if (pinsWork) {
      on[coil] = active;
    }
    return pinsWork;
  }
}
