package org.refmeter.bench.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.scenario.Outcome;
import org.refmeter.bench.scenario.Player;
import org.refmeter.bench.scenario.Scenario;
import org.refmeter.bench.scenario.ScenarioFile;
import org.refmeter.bench.scenario.Session;
import org.refmeter.bench.scenario.Sources;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.Variant;

/** The home that the bench opens on, with its clock standing still. */
final class WholeHome {
  static final HomePlan USUAL = HomePlan.DUAL_FUEL.withAccessories();

  private static final long OPENS = Utc.parse("", "2026-01-05T12:10");

  private WholeHome() {}

  static Subject with(HomePlan plan) {
    Session session = new Session(Variant.SINGLE, plan, OPENS - Opening.HISTORY_SECONDS, false);
    Subject subject = new SimulatedSubject(session, new LocalLinks(null, null), 0);
    Opening opening = new Opening(session);
    opening.install("household");
    opening.commission(OPENS);
    opening.handOver(Pki.SUPPLIER);
    return subject;
  }

  /** It is played as {@code refmeter scenario} plays it. */
  static void assertPasses(String text) {
    Scenario scenario = ScenarioFile.parse("saved", text, Sources.in(Path.of("")));
    try (Player player = new Player(new PrintWriter(new StringWriter()), scenario)) {
      assertThat(player.play(scenario))
          .as(text)
          .allMatch(outcome -> outcome.status() == Outcome.Status.PASSED);
    }
  }
}
