package org.refmeter.bench.scenario;

import java.util.function.Consumer;
import org.refmeter.board.host.UserError;

/**
 * A step, with what it needs. Each keyword must give one, so a run against someone else's devices
 * knows before it starts which lines it cannot play.
 *
 * @param check throws a {@link UserError} if the attached home lacks something that the step needs
 */
public record Cue(Step inSimulation, Consumer<Site> attached, Consumer<Site> check) {
  /** It needs only a head end, and the passing of time. */
  static Cue anywhere(Consumer<Desk> work) {
    return new Cue(work::accept, work::accept, site -> {});
  }

  /** It acts on the world around a device, as a person could by following the line. */
  static Cue byHand(Step step) {
    return new Cue(step, Site::askToDoIt, Site::requireOperator);
  }

  /** Nobody could do it to a real device. */
  static Cue simulated(Step step) {
    return new Cue(step, Cue::refuse, Cue::refuse);
  }

  public void run(Stage stage) {
    inSimulation.run(stage);
  }

  private static void refuse(Site site) {
    throw new UserError("it needs the simulated world");
  }
}
