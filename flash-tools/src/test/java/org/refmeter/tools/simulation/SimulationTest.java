package org.refmeter.tools.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Locale;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.refmeter.core.store.StoreFault;

/** A short run of {@link Life}. {@code -Drefmeter.years=N} makes it N meters of a year each. */
class SimulationTest {
  private static final int YEARS = Integer.getInteger("refmeter.years", 0);

  @Test
  void everyPromiseHolds() {
    long seconds = 0;
    int cuts = 0;
    int commands = 0;
    for (int seed = 1; seed <= (YEARS > 0 ? YEARS : 3); seed++) {
      Life life = new Life(seed);
      int days = YEARS > 0 ? 366 : 30;
      assertThatCode(() -> life.live(days)).as("seed %d", seed).doesNotThrowAnyException();
      seconds += life.secondsLived;
      cuts += life.cuts;
      commands += life.commands;
    }
    System.out.printf(
        Locale.ROOT, "%,d days, %,d cuts, %,d commands%n", seconds / 86_400, cuts, commands);
    assertThat(cuts).isGreaterThan(100);
  }

  @Test
  void theSameSeedGivesTheSameBytes() {
    long digest = new Life(7).live(3).wire.digest;
    assertThat(new Life(7).live(3).wire.digest).isEqualTo(digest);
    assertThat(new Life(8).live(3).wire.digest).isNotEqualTo(digest);
  }

  @Test
  void itCatchesPlantedFaults() {
    assertCaught(life -> life.storage.syncLies = true, "");
    assertCaught(life -> life.resendsAsNew = true, "each command runs once");
    assertCaught(life -> life.household.phantomWatts = 2, "what the model says");
    assertCaught(life -> life.household.offsetSeconds -= 60, "what the model says");
    assertCaught(life -> life.cryptography.keysRepeat = true, "GCM key and nonce");
  }

  private static void assertCaught(Consumer<Life> plant, String message) {
    Life life = new Life(1);
    plant.accept(life);
    assertThatThrownBy(() -> life.live(30))
        .isInstanceOfAny(AssertionError.class, StoreFault.class)
        .hasMessageContaining(message);
  }
}
