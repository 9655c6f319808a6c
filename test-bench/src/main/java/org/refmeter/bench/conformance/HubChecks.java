package org.refmeter.bench.conformance;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.refmeter.bench.dlms.hub.Backup;
import org.refmeter.bench.headend.Alert;
import org.refmeter.bench.lab.Forgery;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.product.Product;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.event.Event;
import org.refmeter.cosem.hub.HubUseCase;

/**
 * A check for each of a hub's use cases, and the refusals. All but CCS03 leave its log as it was.
 */
final class HubChecks {
  /** The names of checks that a meter has too start with this. */
  private static final String PREFIX = "hub-";

  /** Nobody's address. No such device is on the HAN. */
  private static final String DEVICE = "02524D00000020F0";

  private static final String ADD =
      "CCS01 --device-type ihd --join-for 1 --install-code 83FED3407A939723A5C639B26916D505 --device "
          + DEVICE;
  private static final String REMOVE = "CCS02 --device " + DEVICE;
  private static final String HASH = "66B6900981E1EE3CA4206B6B861C02BB";
  private static final int READS_FOR_AN_ALERT = 10;

  private HubChecks() {}

  static Stream<Check> all() {
    Stream<Check> security =
        Stream.of(Product.HUB.kind.useCases())
            .map(SecurityChecks::of)
            .map(
                check ->
                    new Check(
                        PREFIX + check.id(),
                        check.title(),
                        Set.of(),
                        check.hazards(),
                        check.body()));
    Stream<Check> others =
        Stream.of(
            check(
                "CS14",
                "Device Addition To / Removal From HAN Whitelist Alerts",
                HubChecks::backsUp),
            forged(Forgery.TRUNCATED),
            forged(Forgery.CODE),
            forged(Forgery.ORIGINATOR),
            forged(Forgery.PAYLOAD),
            forged(Forgery.MAC),
            check(PREFIX + "refuse-replay", "A change to the device log, twice", HubChecks::replay),
            check(
                PREFIX + "refuse-stranger",
                "Removing a device that is not in the log",
                HubChecks::stranger));
    return Stream.of(Stream.of(HubUseCase.values()).map(HubChecks::of), security, others)
        .flatMap(some -> some);
  }

  private static Check of(HubUseCase useCase) {
    return new Check(
        (Product.ESME.has(useCase) ? PREFIX : "") + useCase.reference(),
        useCase.title(),
        Set.of(),
        useCase == HubUseCase.CCS03 ? Set.of(Hazard.REPLACE_DEVICES) : Set.of(),
        probe -> run(useCase, probe));
  }

  private static void run(HubUseCase useCase, Probe probe) {
    switch (useCase) {
      case CCS01, CCS02, CCS05, CCS06 -> addAndRemove(probe, "CCS06");
      case CCS07 -> addAndRemove(probe, "CCS07");
      case CCS03 -> restore(probe);
      case DBCH01, DBCH02, DBCH03, DBCH04, DBCH05 -> SubGhzChecks.run(useCase, probe);
      case ECS35d -> {
        addAndRemove(probe, "CCS06");
        probe.read("ECS35d", "8F12");
      }
      default -> sound(probe, useCase.reference());
    }
  }

  private static void addAndRemove(Probe probe, String reader) {
    sound(probe, ADD);
    boolean listed = lists(probe, reader);
    sound(probe, REMOVE);
    probe.confirm(
        "the log listed the device once it was added",
        listed,
        reader + " does not list the device after CCS01");
    probe.confirm(
        "it was gone once it was removed",
        !lists(probe, reader),
        reader + " still lists the device after CCS02");
  }

  /** It has a device of its own, which stays in the historic log. */
  private static void restore(Probe probe) {
    String device = "02524D00000020F1";
    sound(probe, "CCS03 --pan-id 02524D00000020FF --restore " + device + "=" + HASH);
    probe.read("CCS07", "02524D00000020FF", device, HASH);
    sound(probe, "CCS02 --device " + device);
  }

  private static void backsUp(Probe probe) {
    Optional<Backup> added = backupAfter(probe, ADD);
    Optional<Backup> removed = backupAfter(probe, REMOVE);
    probe.confirm(
        "each change brought an authentic backup",
        added.isPresent() && removed.isPresent(),
        "no authentic alert 0x8F12 came");
    probe.confirm(
        "the first backup had the device",
        added.filter(HubChecks::hasDevice).isPresent(),
        "the backup after CCS01 lacks the device");
    probe.confirm(
        "the second backup lacked it",
        removed.filter(HubChecks::hasDevice).isEmpty(),
        "the backup after CCS02 still has the device");
  }

  /** The alert may follow the response, so the hub is asked something else until it has come. */
  private static Optional<Backup> backupAfter(Probe probe, String change) {
    List<Alert> alerts = new ArrayList<>(probe.succeed(change).authenticAlerts());
    Optional<Backup> latest = Optional.empty();
    for (int reads = 0; reads < READS_FOR_AN_ALERT && latest.isEmpty(); reads++) {
      alerts.addAll(probe.succeed("CCS06").authenticAlerts());
      latest =
          alerts.stream()
              .flatMap(alert -> Backup.in(alert.bytes().toArray()).stream())
              .reduce((earlier, later) -> later);
    }
    return latest;
  }

  private static boolean hasDevice(Backup backup) {
    return backup.hashes().containsKey(HexFormat.fromHexDigitsToLong(DEVICE));
  }

  private static Check forged(Forgery forgery) {
    return check(
        PREFIX + "refuse-" + Names.of(forgery),
        RefusalChecks.titleOf(forgery),
        probe ->
            requireNotAdded(
                probe,
                probe.send(Request.of(ADD + " --forge " + Names.of(forgery))),
                RefusalChecks.alertFor(forgery)));
  }

  private static void replay(Probe probe) {
    byte[] command = probe.succeed(ADD).command();
    probe.succeed(REMOVE);
    requireNotAdded(probe, probe.send(command), DeviceEvent.COMMAND_INTEGRITY_FAILED);
  }

  private static void stranger(Probe probe) {
    Round round = probe.send(Request.of(REMOVE));
    probe.confirm(
        "the response was authentic, and reported a failure",
        round.verdict() == Round.Verdict.FAILED,
        "it must report a failure, but " + round.summary());
  }

  private static void requireNotAdded(Probe probe, Round round, Event alert) {
    probe.requireRefused(round, alert);
    probe.confirm(
        "the command had no effect",
        !lists(probe, "CCS06"),
        "the hub raised the alert, but acted on the command");
  }

  /** A device that was removed may be in the historic log, which CCS07 gives second. */
  private static boolean lists(Probe probe, String reader) {
    return sound(probe, reader).answer().stream()
        .takeWhile(line -> !line.contains("HistoricDeviceLog"))
        .anyMatch(line -> line.contains(DEVICE));
  }

  static Round sound(Probe probe, String request) {
    Round round = probe.succeed(request);
    ResponseRules.checkForm(probe, Request.of(request).useCase(), round);
    return round;
  }

  private static Check check(String id, String title, Consumer<Probe> body) {
    return new Check(id, title, Set.of(), Set.of(), body);
  }
}
