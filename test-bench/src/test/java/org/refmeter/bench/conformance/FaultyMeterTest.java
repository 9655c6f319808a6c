package org.refmeter.bench.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.headend.UseCases;
import org.refmeter.bench.lab.Connection;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.Messages;
import org.refmeter.bench.lab.NewMeter;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Reply;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.pki.Pki;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.message.MessageCipher;
import org.refmeter.core.gbcs.message.MessageWriter;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.sim.load.ConstantLoad;

/** A real meter behind a link that spoils one thing, with the keys to make it look meant. */
class FaultyMeterTest {
  private final NewMeter meter = new NewMeter(Variant.SINGLE);
  private final Simulation simulation =
      new Simulation(
          meter.directory(), new ConstantLoad(0), OptionalLong.of(Utc.parse("", "2026-01-01")));

  @AfterEach
  void stop() {
    simulation.close();
    meter.close();
  }

  @Test
  void eachFaultFailsItsOwnLinesAndNoOther() throws IOException {
    Map<String, Reply> answered = new HashMap<>();
    List<Finding> findings =
        run(
            Conformance.allChecks(),
            command -> {
              Reply reply =
                  answered.computeIfAbsent(hex(command), unused -> simulation.ask(command));
              reply = spoil(reply, EsmeUseCase.ECS17a, "02020F00161E", "02020F03161E"); // kWh
              return spoil(reply, EsmeUseCase.ECS52, "01090", "010A0"); // Another type of string
            });
    assertThat(findings)
        .filteredOn(finding -> finding.status() == Finding.Status.FAIL)
        .map(finding -> finding.check().id() + ": " + finding.reason())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .isEqualTo(
                        "ECS17a: ActiveExportRegister has scaler 3 and unit 30, where GBCS has 0 and 30"),
            line -> assertThat(line).startsWith("ECS52: the response departs from the use case"),
            line -> assertThat(line).isEqualTo("refuse-replay-critical: the meter answered it"),
            line -> assertThat(line).isEqualTo("refuse-replay-non-critical: the meter answered it"),
            line -> assertThat(line).isEqualTo("refuse-replay-top-up: the meter answered it"));
    String html = HtmlReport.of("A faulty meter", Instant.EPOCH, findings);
    Files.writeString(Path.of("target/faulty-report.html"), html);
    assertThat(html.split("class=\"fail\" open", -1)).hasSize(1 + 5);
    assertThat(html).contains("<a href=\"#ECS17a\">ECS17a</a>: ActiveExportRegister has scaler 3");
  }

  @Test
  void aRunThatIsStoppedKeepsWhatItHasFound() {
    StringWriter out = new StringWriter();
    Conformance conformance =
        new Conformance(
            List.of(DlmsChecks.of(EsmeUseCase.ECS52), DlmsChecks.of(EsmeUseCase.ECS82)),
            new PrintWriter(out),
            () -> out.toString().contains("ECS52"));
    Parties parties = new Parties(simulation, meter.directory(), meter.pki(), Counters.fromOne());

    assertThatThrownBy(() -> conformance.on(parties, Set.of())).hasMessage("the run was stopped");
    assertThat(conformance.inOrder())
        .map(Finding::status)
        .containsExactly(Finding.Status.PASS, Finding.Status.SKIPPED);
  }

  @Test
  void aLostConnectionEndsTheRunWithItsCause() {
    List<Finding> findings =
        run(
            Stream.of(EsmeUseCase.ECS52, EsmeUseCase.ECS82, EsmeUseCase.ECS17b)
                .map(DlmsChecks::of)
                .toList(),
            command -> {
              if (Messages.parse(command).header.messageCode == EsmeUseCase.ECS82.messageCode()) {
                throw new UserError("lost the connection");
              }
              return simulation.ask(command);
            });
    assertThat(findings)
        .map(Finding::status)
        .containsExactly(Finding.Status.PASS, Finding.Status.FAIL, Finding.Status.SKIPPED);
    assertThat(findings.get(2).reason()).isEqualTo("the run ended at ECS82: lost the connection");
  }

  @Test
  void markupFromTheMeterIsTextInTheReport() {
    String markup = hex("<script>x</s>".getBytes(StandardCharsets.US_ASCII));
    List<Finding> findings =
        run(
            List.of(DlmsChecks.of(EsmeUseCase.ECS39a)),
            command ->
                spoil(
                    simulation.ask(command),
                    EsmeUseCase.ECS40,
                    hex("1234567890123".getBytes(StandardCharsets.US_ASCII)),
                    markup));
    assertThat(HtmlReport.of("A meter", Instant.EPOCH, findings))
        .contains("ECS40 does not then read back", "&lt;script&gt;x&lt;/s&gt;")
        .doesNotContain("<script");
  }

  private List<Finding> run(List<Check> checks, Function<byte[], Reply> faulty) {
    Connection connection =
        new Connection() {
          @Override
          public Reply ask(byte[] command) {
            return faulty.apply(command);
          }

          @Override
          public long now() {
            return simulation.now();
          }
        };
    return new Conformance(checks, new PrintWriter(new StringWriter()))
        .on(
            new Parties(connection, meter.directory(), meter.pki(), Counters.fromOne()),
            Set.of(Hazard.values()));
  }

  /** The MAC's key is agreed, so the recipient can make it as well as the meter. */
  private Reply spoil(Reply reply, EsmeUseCase useCase, String good, String bad) {
    Message message = new Message();
    if (reply.response().filter(bytes -> message.parse(ByteView.of(bytes))).isEmpty()
        || message.header.messageCode != useCase.messageCode()) {
      return reply;
    }
    MessageWriter writer = new MessageWriter(Message.MAX_COMMAND);
    String payload = hex(message.payload.toArray()).replace(good, bad);
    writer.begin(message.header).bytes(ByteView.of(HexFormat.of().parseHex(payload)));
    writer.leaveUnsigned();
    MessageCipher cipher =
        new MessageCipher(
            new Pki(meter.pki()).party(UseCases.senderOf(useCase)).keys(),
            new BouncyCastleCryptography());
    cipher.beginMac(
        message.header, KnownDevice.read(meter.directory()).agreementKey(), writer.written());
    writer.addMac(cipher.finish());
    return new Reply(Optional.of(writer.written().toArray()), reply.alerts(), reply.refusal());
  }

  private static String hex(byte[] bytes) {
    return HexFormat.of().withUpperCase().formatHex(bytes);
  }
}
