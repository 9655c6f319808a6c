package org.refmeter.bench.scenario;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.refmeter.core.Nullable;

/**
 * An expectation, with how it is judged when the devices are someone else's.
 *
 * @param overTheWan gives what is true instead. Null if only a person can tell
 * @param check as for a {@link Cue}
 */
record Claim(
    Expectation inSimulation,
    @Nullable Function<Site, Optional<String>> overTheWan,
    Consumer<Site> check) {
  /** About what the head end has been told. */
  static Claim told(Function<Desk, Optional<String>> whyNot) {
    return new Claim(whyNot::apply, whyNot::apply, site -> {});
  }

  /** About what a person at the device can see. */
  static Claim seen(Expectation expectation) {
    return new Claim(expectation, null, Site::requireOperator);
  }

  /** About a value that is looked at in a simulated meter, and read from an attached one. */
  static <T> Claim read(
      Function<Stage, T> look, Readout<T> readout, Function<T, Optional<String>> whyNot) {
    return new Claim(
        stage -> whyNot.apply(look.apply(stage)),
        site -> whyNot.apply(readout.from(site)),
        site -> site.devices.partiesTo(readout.device()));
  }

  /** The step {@code expect}. */
  Cue expected() {
    return new Cue(
        stage -> require(inSimulation.whyNot(stage)),
        site -> require(overTheWan == null ? site.askWhetherItHolds() : overTheWan.apply(site)),
        check);
  }

  private static void require(Optional<String> whyNot) {
    if (whyNot.isPresent()) {
      throw new Unmet(whyNot.get());
    }
  }
}
