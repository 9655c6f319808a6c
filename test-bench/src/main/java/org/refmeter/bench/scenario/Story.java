package org.refmeter.bench.scenario;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.refmeter.board.host.UserError;

/** Plays chapters, prints what happens in them, and keeps that for the report. */
final class Story {
  private final PrintWriter out;
  private final List<String> narration = new ArrayList<>();
  private int chapters;

  Story(PrintWriter out) {
    this.out = out;
  }

  /** The chapters after one that goes wrong are skipped, since they build on it. */
  List<Outcome> play(Scenario scenario, Desk desk, Consumer<Scenario.Numbered> steps) {
    List<Outcome> outcomes = new ArrayList<>();
    boolean going = true;
    for (Scenario.Chapter chapter : scenario.chapters()) {
      desk.alerts().clear();
      Outcome outcome =
          going
              ? play(scenario.name(), chapter, steps)
              : new Outcome(chapter.title(), Outcome.Status.SKIPPED, "", List.of());
      going = outcome.status() == Outcome.Status.PASSED;
      outcomes.add(outcome);
    }
    return outcomes;
  }

  void say(String line) {
    narration.add(line);
    out.println(("   " + line).stripTrailing());
  }

  private Outcome play(String file, Scenario.Chapter chapter, Consumer<Scenario.Numbered> steps) {
    out.println();
    out.println(++chapters + ". " + UserError.printable(chapter.title()));
    narration.clear();
    for (Scenario.Numbered step : chapter.steps()) {
      String place = file + ": line " + step.line() + ": ";
      try {
        steps.accept(step);
      } catch (Unmet unmet) {
        return outcome(
            chapter, Outcome.Status.FAILED, place + step.text() + ": " + unmet.getMessage());
      } catch (UserError mistake) {
        return outcome(chapter, Outcome.Status.MISTAKE, place + mistake.getMessage());
      }
    }
    return outcome(chapter, Outcome.Status.PASSED, "");
  }

  private Outcome outcome(Scenario.Chapter chapter, Outcome.Status status, String problem) {
    return new Outcome(chapter.title(), status, problem, List.copyOf(narration));
  }
}
