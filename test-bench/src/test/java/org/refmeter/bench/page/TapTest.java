package org.refmeter.bench.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.headend.WrapperSocket;
import org.refmeter.bench.lab.HomeDisplay;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.RemoteMeter;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.lab.TapClient;
import org.refmeter.bench.lab.Traffic;
import org.refmeter.board.tap.TapFormat;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.Panel;
import org.refmeter.sim.board.SimulatedMeter;

/** A bench on the tap of a meter that runs in another process. */
class TapTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final String NOT_SIGNED = "it is not signed by its originator";

  @Test
  void itShowsWhatOthersSendAndWhichCheckItFailed() throws IOException {
    try (RunningMeter meter = new RunningMeter("");
        RemoteMeter other = meter.wan()) {
      Parties supplier = meter.partiesOn(other);
      HomeDisplay.join(supplier);
      try (TapClient tap = meter.tap()) {
        assertThat(tap.counts()).as("from before it came").isEqualTo(Map.of("Answered", 1L));
        assertThat(tap.glance().importWh).isEqualTo(24_000);

        supplier.send(Request.of("ECS10 --text Hello"));
        Round forged = supplier.send(Request.of("ECS43 --forge signature"));
        assertThat(forged.summary()).contains("alert 0x8F3D");
        assertThat(
                tap.listenUntil(() -> tap.counts().containsKey("Refused: " + NOT_SIGNED), PATIENCE))
            .isTrue();

        assertThat(tap.traffic().find(forged.command(), 0).map(Traffic.Entry::refusal))
            .contains(NOT_SIGNED);
        assertThat(titles(tap))
            .containsSubsequence(
                "HAN Tunnelling: data to server",
                "WAN ECS10 Send Message: command",
                "WAN ECS10 Send Message: response",
                "WAN ECS43 Disable Supply: command")
            .contains("HAN Messaging: display message");
        assertThat(tap.home()).containsEntry("Message", "Hello");
        assertThatThrownBy(() -> tap.ask(forged.command())).hasMessageContaining("--to");
      }
    }
  }

  @Test
  void thePrivacyPinHoldsAndARestartIsOutlasted() throws IOException {
    try (RunningMeter meter = new RunningMeter("");
        TapClient tap = meter.tap();
        AttachedSubject bench = meter.attach(tap)) {
      assertThat(send(bench, "ECS04a --amount £12.34").verdict()).isEqualTo(Round.Verdict.DONE);
      select(bench, tap, "new-pin", "1234");
      meter.restart();
      assertThat(tap.listenUntil(() -> tap.glance().locked, PATIENCE)).isTrue();
      bench.tick();

      long before = tap.traffic().lastId();
      try (RemoteMeter other = meter.wan()) {
        meter.partiesOn(other).send(Request.of("ECS10 --text Private"));
        meter.partiesOn(other).send(Request.of("ECS17b --forge mac"));
      }
      goTo(bench, tap, "balance");
      assertThat(tap.traffic().entries())
          .filteredOn(entry -> entry.id > before)
          .singleElement()
          .matches(entry -> entry.bytes().length == 0 && entry.refusal().contains("MAC"));
      assertThat(
              List.of(tap.glance().balance, tap.glance().display.number, (long) tap.glance().watts))
          .containsOnly(0L);
      assertThat(bench.face(Subject.FIRST).panel().value()).isEqualTo("PIN needed");
      assertThat(send(bench, "ECS43 --forge signature").summary()).endsWith(NOT_SIGNED);

      select(bench, tap, "enter-pin", "1234");
      assertThat(bench.face(Subject.FIRST).facts()).contains(new View.Fact("Balance", "£12.34"));
    }
  }

  @Test
  void aTapThatOthersCanReachTakesNoKeyAndNoTapShowsAPassword() throws IOException {
    try (RunningMeter meter = new RunningMeter("0.0.0.0:");
        WrapperSocket raw = new WrapperSocket(WrapperSocket.address("", "" + meter.port("tap")))) {
      // The bench would not send it, so it goes by hand.
      raw.reply(new byte[] {(byte) TapFormat.VERSION, Panel.NEXT}, TapFormat.KEY_SIZE);
      while (raw.receive(new byte[0]) == MessageLink.NO_FRAME) {
        raw.await(100);
      }
      try (TapClient tap = meter.tap();
          WrapperSocket client =
              new WrapperSocket(WrapperSocket.address("", "" + meter.port("dlms")))) {
        assertThatThrownBy(() -> tap.press(Panel.NEXT)).hasMessageContaining("loopback");

        // An AARQ with low-level security, and the password 12345678.
        String aarq =
            "6036A1090607608574050801018A0207808B0760857405080201AC0A8008%s"
                + "BE10040E01000000065F1F0400007E1F04B0";
        byte[] sent = HexFormat.of().parseHex(aarq.formatted("3132333435363738"));
        client.reply(sent, sent.length);
        assertThat(tap.listenUntil(() -> titles(tap).size() == 2, PATIENCE)).isTrue();
        assertThat(titles(tap))
            .satisfiesExactly(
                title -> assertThat(title).startsWith("DLMS ").contains("AARQ"),
                title -> assertThat(title).startsWith("DLMS ").contains("AARE"));
        assertThat(tap.traffic().entries().get(0).bytes())
            .asHexString()
            .isEqualTo(aarq.formatted("2A".repeat(8)));
        assertThat(tap.glance().display.label).isEqualTo("Time");
      }
    }
  }

  private static Round send(AttachedSubject bench, String request) {
    return bench.send(
        Subject.FIRST, bench.currentParties(Subject.FIRST).build(Request.of(request)));
  }

  private static void select(AttachedSubject bench, TapClient tap, String screen, String digits) {
    goTo(bench, tap, screen);
    bench.control("press " + digits + " select");
    assertThat(
            tap.listenUntil(
                () -> bench.face(Subject.FIRST).panel().value().equals("accepted"), PATIENCE))
        .isTrue();
  }

  private static void goTo(AttachedSubject bench, TapClient tap, String screen) {
    while (!tap.glance().display.label.equals(SimulatedMeter.labelOf(screen))) {
      String before = tap.glance().display.label;
      bench.control("press next");
      assertThat(tap.listenUntil(() -> !tap.glance().display.label.equals(before), PATIENCE))
          .isTrue();
    }
  }

  private static List<String> titles(TapClient tap) {
    return tap.traffic().entries().stream().map(entry -> entry.link + " " + entry.title()).toList();
  }
}
