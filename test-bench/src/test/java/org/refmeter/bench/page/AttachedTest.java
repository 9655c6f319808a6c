package org.refmeter.bench.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.refmeter.bench.headend.SecurityAnswers;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.RemoteMeter;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.pki.PkiMaker;
import org.refmeter.bench.tariff.TariffFile;
import org.refmeter.board.host.Utc;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.platform.bytes.ByteView;

class AttachedTest {
  @Test
  void keysThatAnotherHeadEndHasRenewedAreTakenUp(@TempDir Path directory) {
    try (RunningBench host = new RunningBench();
        RemoteMeter meter = connect(host);
        RemoteMeter other = connect(host);
        AttachedSubject attached = new AttachedSubject(meter, null, partiesOn(meter, host))) {
      Parties renewer = partiesOn(other, host);
      for (String key : List.of("ds", "ka")) {
        Path request = directory.resolve(key + "-request.pem");
        Path certificate = directory.resolve(key + ".pem");
        ByteView der = renewer.send(Request.of("CS02c --key " + key)).response().payload;
        SecurityAnswers.save(Asn1UseCase.CS02c, der, request);
        PkiMaker.answer(host.meter.pki(), request, certificate);
        assertThat(renewer.send(Request.of("CS02d --certificate " + certificate)).verdict())
            .isEqualTo(Round.Verdict.DONE);
      }
      // One response is signed, and the other has a MAC.
      for (String request : List.of("ECS04a --amount £1", "ECS17b")) {
        Round round =
            attached.send(
                Subject.FIRST, attached.currentParties(Subject.FIRST).build(Request.of(request)));
        assertThat(round.verdict()).as(request).isEqualTo(Round.Verdict.DONE);
      }
    }
  }

  @Test
  void anAttachedMeterIsDrawnFromItsAnswersAsItIsFromWithin() throws IOException {
    Path tariff = Path.of(System.getProperty("refmeter.root"), "docs/tariffs/seasonal.tariff");
    try (RunningBench host = new RunningBench()) {
      RemoteMeter meter = connect(host);
      Parties parties = partiesOn(meter, host);
      try (AttachedSubject attached = new AttachedSubject(meter, null, parties)) {
        attached.send(
            Subject.FIRST, parties.build(Request.of("ECS01a").with(TariffFile.read(tariff))));
        attached.send(Subject.FIRST, parties.build(Request.of("ECS04a --amount £12.34")));
        attached.control("read");

        assertThat(attached.face(Subject.FIRST).facts())
            .contains(new View.Fact("Balance", "£12.34"), new View.Fact("Price", "26p"));
        View.State within = View.JSON.fromJson(host.get("state/1"), View.State.class);
        assertThat(attached.calendar(Subject.FIRST).week(attached.now()))
            .isEqualTo(within.calendar());
        assertThat(within.messages())
            .map(View.Row::title)
            .containsSubsequence(
                "ECS01a Set Tariff and Price: command", "ECS01a Set Tariff and Price: response");

        // From the tariff file: a winter peak, a summer band, a weekend, and the May holiday.
        assertThat(
                Stream.of(
                        "2026-01-05T17:00",
                        "2026-06-01T12:00",
                        "2026-06-06T12:00",
                        "2026-05-04T12:00")
                    .map(
                        time ->
                            attached.calendar(Subject.FIRST).rateAt(Utc.parse("", time)).name()))
            .containsExactly("Rate 3", "Band 1", "Rate 1", "Rate 1");
      }
    }
  }

  private static RemoteMeter connect(RunningBench host) {
    return new RemoteMeter(
        new InetSocketAddress(InetAddress.getLoopbackAddress(), host.wan), Duration.ofSeconds(30));
  }

  private static Parties partiesOn(RemoteMeter meter, RunningBench host) {
    return new Parties(meter, host.meter.directory(), host.meter.pki(), Counters.fromTheClock());
  }
}
