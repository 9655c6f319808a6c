package org.refmeter.bench.conformance;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.board.host.UserError;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.event.Event;

/** What one check works with. It keeps every message, and ends the check at the first fault. */
public final class Probe {
  private static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final Finding.Status status;

    Stop(Finding.Status status, String reason) {
      super(reason);
      this.status = status;
    }
  }

  final Parties parties;
  final Variant variant;
  final GbcsVersion version;

  private final List<Round> rounds = new ArrayList<>();
  private final Set<String> succeeded = new LinkedHashSet<>();
  private final Set<String> facts = new LinkedHashSet<>();
  private boolean isSending;

  private Probe(Parties parties, Variant variant, GbcsVersion version) {
    this.parties = parties;
    this.variant = variant;
    this.version = version;
  }

  static Finding run(Check check, Parties parties, Variant variant, GbcsVersion version) {
    Probe probe = new Probe(parties, variant, version);
    try {
      check.body().accept(probe);
      return new Finding(check, Finding.Status.PASS, probe.checked(), probe.rounds);
    } catch (Stop stop) {
      return new Finding(check, stop.status, String.valueOf(stop.getMessage()), probe.rounds);
    } catch (UserError lost) {
      return new Finding(
          check,
          Finding.Status.FAIL,
          String.valueOf(lost.getMessage()),
          probe.rounds,
          probe.isSending);
    }
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new Stop(Finding.Status.FAIL, otherwise);
    }
  }

  /** The same, for a fact that the row of a passed check then states. */
  void confirm(String fact, boolean condition, String otherwise) {
    require(condition, otherwise);
    facts.add(fact);
  }

  static void skipUnless(boolean condition, String otherwise) {
    if (!condition) {
      throw new Stop(Finding.Status.SKIPPED, otherwise);
    }
  }

  static void skipIf(boolean condition, String reason) {
    if (condition) {
      throw new Stop(Finding.Status.SKIPPED, reason);
    }
  }

  /**
   * For work on our side, which fails only if the PKI lacks a key. That is not the meter's fault.
   */
  static <T> T prepare(Supplier<T> work) {
    try {
      return work.get();
    } catch (UserError lacking) {
      throw new Stop(Finding.Status.SKIPPED, "the PKI cannot make it: " + lacking.getMessage());
    }
  }

  Round send(Request request) {
    return send(prepare(() -> parties.build(request)));
  }

  Round send(byte[] command) {
    isSending = true;
    Round round = parties.send(command);
    isSending = false;
    rounds.add(round);
    return round;
  }

  Round succeed(String request) {
    return succeed(Request.of(Versions.translate(request, version)));
  }

  Round succeed(Request request) {
    Round round = send(request);
    require(
        round.verdict() == Round.Verdict.DONE,
        request.useCase().reference() + ": " + round.summary());
    succeeded.add(request.useCase().reference());
    return round;
  }

  /** Requires that the decoded answer to a read has each of these texts. */
  void read(String useCase, String... texts) {
    String answer = String.join("\n", succeed(useCase).answer());
    for (String text : texts) {
      require(answer.contains(text), useCase + " does not then read back " + text);
    }
    facts.add(
        Versions.translate(useCase, version)
            + " read back "
            + Stream.of(texts).map(text -> '"' + text + '"').collect(Collectors.joining(", ")));
  }

  private String checked() {
    String successes = String.join(", ", succeeded) + " authentically reported success";
    return Stream.concat(
            facts.stream(), succeeded.isEmpty() ? Stream.empty() : Stream.of(successes))
        .collect(Collectors.joining("; "));
  }

  /** True if this alert has come, and is authentic, since the check began. */
  boolean hasHad(Event alert) {
    return rounds.stream()
        .flatMap(round -> round.authenticAlerts().stream())
        .anyMatch(sent -> sent.code() == alert.code());
  }

  /** GBCS 6.2.4.2: no response, and an alert. */
  void requireRefused(Round round, Event alert) {
    require(round.reply().response().isEmpty(), "the " + round.device() + " answered it");
    confirm(
        "it got no response, and an authentic alert 0x%04X".formatted(alert.code()),
        round.authenticAlerts().stream().anyMatch(sent -> sent.code() == alert.code()),
        "no authentic alert 0x%04X came: %s".formatted(alert.code(), round.summary()));
  }
}
