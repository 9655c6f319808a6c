package org.refmeter.bench.conformance;

import static org.refmeter.core.gbcs.event.DeviceEvent.AUTHENTICATION_FAILED;
import static org.refmeter.core.gbcs.event.DeviceEvent.COMMAND_INTEGRITY_FAILED;
import static org.refmeter.core.gbcs.event.DeviceEvent.SOURCE_HAS_NO_AUTHORITY;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.refmeter.bench.lab.Forgery;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.event.Event;

/** Commands that a meter must refuse (GBCS 6.2.4). None does harm to a meter that takes it. */
final class RefusalChecks {
  private RefusalChecks() {}

  static List<Check> all() {
    return List.of(
        forged(Forgery.TRUNCATED),
        forged(Forgery.TARGET),
        forged(Forgery.CODE),
        forged(Forgery.ORIGINATOR),
        spoilt(
            "role",
            "A party whose role may not send it",
            "--as network-operator",
            1100,
            SOURCE_HAS_NO_AUTHORITY),
        forged(Forgery.PAYLOAD),
        forged(Forgery.MAC),
        forged(Forgery.UNSIGNED),
        forged(Forgery.SIGNATURE),
        replayed("replay-critical", "A critical command, twice", "ECS38 --offset-limit 600"),
        replayed(
            "replay-non-critical",
            "A non-critical command that may not be repeated, twice",
            "ECS28b"),
        replayed("replay-top-up", "One top-up, twice", "CS01a --amount 1p"),
        check(
            "old-counter",
            "A critical command that a later one has overtaken",
            RefusalChecks::overtaken));
  }

  static String titleOf(Forgery forgery) {
    return switch (forgery) {
      case TRUNCATED -> "A command that is cut short";
      case TARGET -> "A command for another device";
      case CODE -> "An unknown message code";
      case ORIGINATOR -> "An unknown originator";
      case PAYLOAD -> "Instructions that are not the use case's";
      case MAC -> "A wrong MAC";
      case UNSIGNED -> "A critical command with no signature";
      case SIGNATURE -> "Another party's signature";
    };
  }

  static Event alertFor(Forgery forgery) {
    return switch (forgery) {
      case TRUNCATED, TARGET, CODE, PAYLOAD -> COMMAND_INTEGRITY_FAILED;
      case ORIGINATOR -> SOURCE_HAS_NO_AUTHORITY;
      case MAC, UNSIGNED, SIGNATURE -> AUTHENTICATION_FAILED;
    };
  }

  static void replay(Probe probe, String request) {
    probe.requireRefused(probe.send(probe.succeed(request).command()), COMMAND_INTEGRITY_FAILED);
  }

  private static Check forged(Forgery forgery) {
    String name = Names.of(forgery);
    return spoilt(
        name, titleOf(forgery), "--forge " + name, 1200 + forgery.ordinal(), alertFor(forgery));
  }

  /** Each has an offset limit of its own, by which it is found out if the meter acts on it. */
  private static Check spoilt(String name, String title, String option, int limit, Event alert) {
    return check(
        name,
        title,
        probe -> {
          Round round = probe.send(Request.of("ECS38 --offset-limit " + limit + " " + option));
          // A hub routes by the target, so the meter behind it may never see the command.
          boolean isUnseen =
              name.equals(Names.of(Forgery.TARGET)) && round.verdict() == Round.Verdict.NO_ANSWER;
          if (!isUnseen) {
            probe.requireRefused(round, alert);
          }
          probe.confirm(
              "the command had no effect",
              probe.succeed("ECS26c").values().value(2).number() != limit,
              isUnseen
                  ? "the meter acted on the command"
                  : "the meter raised the alert, but acted on the command");
          Probe.skipIf(
              isUnseen,
              "it had no effect, and the meter sent no alert. A hub passes on no command for another device, so only a meter that is reached directly must send one");
        });
  }

  private static Check replayed(String name, String title, String request) {
    return check(name, title, probe -> replay(probe, request));
  }

  private static void overtaken(Probe probe) {
    byte[] earlier =
        Probe.prepare(() -> probe.parties.build(Request.of("ECS38 --offset-limit 599")));
    probe.succeed("ECS38 --offset-limit 600");
    probe.requireRefused(probe.send(earlier), COMMAND_INTEGRITY_FAILED);
  }

  private static Check check(String name, String title, Consumer<Probe> body) {
    return new Check("refuse-" + name, title, Set.of(Variant.values()), Set.of(), body);
  }
}
