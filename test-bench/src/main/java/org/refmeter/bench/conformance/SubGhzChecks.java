package org.refmeter.bench.conformance;

import org.refmeter.bench.dlms.TypedValue;
import org.refmeter.bench.dlms.hub.SubGhzValues;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.text.SubGhzWords;
import org.refmeter.core.hub.subghz.SubGhzEvent;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.cosem.hub.HubUseCase;

/** The checks of a dual-band hub. They are skipped on a hub that does not answer DBCH01. */
final class SubGhzChecks {
  private static final int READS_FOR_AN_ALERT = 10;

  private SubGhzChecks() {}

  static void run(HubUseCase useCase, Probe probe) {
    Round channel = probe.send(Request.of("DBCH01"));
    Probe.skipUnless(channel.reply().response().isPresent(), "it is only for a dual-band hub");
    switch (useCase) {
      case DBCH01 ->
          probe.confirm(
              "it names one sub-GHz channel",
              Channels.isOne(
                  (int) HubChecks.sound(probe, "DBCH01").values().value(0).bytes().u32(0)),
              "it does not name one sub-GHz channel");
      case DBCH02 ->
          requireLogged(
              probe, SubGhzWords.channels((int) channel.values().value(0).bytes().u32(0)));
      case DBCH04 -> configure(probe);
      case DBCH05 -> {
        HubChecks.sound(probe, "DBCH05");
        requireAlert(probe, SubGhzEvent.SCAN_ASSESSED);
        probe.read("ECS35c", "8F28");
      }
      default -> HubChecks.sound(probe, useCase.reference());
    }
  }

  private static void requireLogged(Probe probe, String channel) {
    probe.confirm(
        "the log has the channel in use",
        HubChecks.sound(probe, "DBCH02").answer().stream().anyMatch(line -> line.endsWith(channel)),
        "the log lacks the channel that is in use");
  }

  /** It puts the settings back as they were. */
  private static void configure(Probe probe) {
    String before = settings(probe);
    String changed =
        before.replaceFirst(
            "--gas-curfew \\d+", "--gas-curfew " + (before.contains("--gas-curfew 77 ") ? 78 : 77));
    HubChecks.sound(probe, "DBCH04 " + changed);
    String after = settings(probe);
    probe.succeed("DBCH04 " + before);
    probe.confirm(
        "DBCH03 read back what DBCH04 set",
        after.equals(changed),
        "DBCH03 does not read back what DBCH04 set");
    requireAlert(probe, SubGhzEvent.SETTINGS_CHANGED);
  }

  private static String settings(Probe probe) {
    return SubGhzValues.optionsFor(new TypedValue(probe.succeed("DBCH03").values().value(0)));
  }

  /** It may follow the response, so the hub is asked something else until it has come. */
  private static void requireAlert(Probe probe, SubGhzEvent alert) {
    for (int reads = 0; reads < READS_FOR_AN_ALERT && !probe.hasHad(alert); reads++) {
      probe.succeed("DBCH01");
    }
    probe.confirm(
        "an authentic alert 0x%04X came".formatted(alert.code()),
        probe.hasHad(alert),
        "no authentic alert 0x%04X came".formatted(alert.code()));
  }
}
