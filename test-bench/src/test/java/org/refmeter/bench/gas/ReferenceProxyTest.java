package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.bouncycastle.asn1.ASN1Primitive;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.hub.BareHub;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.reference.MoreCases;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.hub.proxy.MirroredValues;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.zse.gpf.GpfUseCase;
import org.refmeter.zse.zcl.ClusterId;

/**
 * The DCC's commands to its reference gas proxy, unchanged, and those to its gas meter readdressed.
 */
class ReferenceProxyTest extends GasReferences {
  private static final EnumSet<GpfUseCase> NOT_THE_METERS =
      EnumSet.of(
          GpfUseCase.CS10a, GpfUseCase.CS10b, GpfUseCase.CS11, GpfUseCase.GCS09, GpfUseCase.GCS61);

  private ProxyHome home;

  @Test
  void everyCaseMatches() throws IOException {
    List<String[]> cases = MoreCases.PROXY.rows();
    assertThat(cases).hasSize(13);
    SoftAssertions all = new SoftAssertions();
    liveForTwoDays();
    for (String[] row : cases) {
      String name = row[0];
      if (name.contains("Handover")) {
        install(CLOCK, anchors().beforeHandover());
      }
      home.proxy().identity.buildTo(versionOf(row));
      home.proxy()
          .mirrored
          .put(
              ClusterId.METERING,
              MirroredValues.READ_AT,
              name.endsWith("_GSME") ? home.meter.now() : MirroredValues.UNKNOWN);
      Message expected = message(name + "_RESPONSE");
      Message actual = ask(name, bytesOf(name + "_COMMAND"));

      all.assertThat(isOurs(actual)).as(name).isEqualTo(!expected.signature.isEmpty());
      if (name.matches("GCS(1|6[01]).*")) {
        all.assertThat(shapeOf(actual)).as(name).isEqualTo(shapeOf(expected));
      } else if (name.contains("Handover")) {
        all.assertThat(actual.payload.toArray())
            .isEqualTo(ASN1Primitive.fromByteArray(expected.payload.toArray()).getEncoded("DER"));
      } else {
        all.assertThat(hex(actual.payload) + hex(actual.mac))
            .as(name)
            .isEqualTo(hex(expected.payload) + hex(expected.mac));
      }
      // It must have this counter if theirs has, but the value is its own.
      actual.header.supplementaryOriginatorCounter = expected.header.supplementaryOriginatorCounter;
      all.assertThat(headerOf(actual)).as(name).isEqualTo(headerOf(expected));
    }
    all.assertAll();
  }

  @Test
  void theBackupOfTheDeviceLogMatches() throws IOException {
    install(CLOCK, anchors());
    Message expected = message("GCS62_NA_8071_ALERT");
    for (int at = 26; at < expected.payload.length(); at += 15) {
      home.proxy()
          .deviceLog
          .add(expected.payload.i64(at + 4), DeviceType.withCode(expected.payload.u8(at + 14)));
    }
    home.hub.settle();

    assertThat(home.hub.alerts).hasSize(6);
    assertThat(summaryOf(BareHub.parse(home.hub.alerts.get(5)))).isEqualTo(summaryOf(expected));
  }

  /** Most of its reads have no case. Once it has what the meter has, the two must answer alike. */
  @Test
  void everyOtherReadIsAnsweredAsTheMeterAnswersIt() throws IOException {
    liveForTwoDays();
    Set<GpfUseCase> untried = EnumSet.complementOf(NOT_THE_METERS);
    List<Message> commands = new ArrayList<>();
    for (String[] row : MoreCases.GAS.rows()) {
      commands.add(message(row[0] + "_COMMAND"));
    }
    // The meter has no case of these either.
    commands.add(command(GpfUseCase.GCS13c, "0702 00 00 0203 0103 0003 0001 0201 0401 0601"));
    commands.add(command(GpfUseCase.GCS15e, "0705 01 08 ffffffff 05"));
    commands.add(command(GpfUseCase.GCS21j, "0705 00 00 0000"));
    commands.add(command(GpfUseCase.GCS46, "0702 00 00 0703"));
    home.meter.state.mprn.set(BareHub.bytes("31323334"));
    for (Message command : commands) {
      GpfUseCase useCase = UseCase.find(GpfUseCase.values(), command.header.messageCode);
      if (useCase != null && !NOT_THE_METERS.contains(useCase)) {
        GbcsVersion version =
            Stream.of(GbcsVersion.values()).filter(useCase::isIn).findFirst().orElseThrow();
        home.meter.state.identity.buildTo(version);
        home.proxy().identity.buildTo(version);
        List<Gbz.Answer> meters =
            answersOf(home.meter.ask(address(command, "gsme", BareGasMeter.ID)).orElseThrow());
        home.mirrorAttributes(meters);

        Message response = ask(useCase.name(), address(command, "gpf", ProxyHome.PROXY));

        assertThat(answersOf(response)).as(useCase.name()).isEqualTo(meters);
        untried.remove(useCase);
      }
    }
    assertThat(untried).isEmpty();
  }

  private static Message command(GpfUseCase useCase, String component) {
    Message command = new Message();
    long supplier = anchors().certificate(AnchorCell.SUPPLIER_KA).entityId();
    command.header.set(Header.COMMAND, 1, supplier, 0, useCase.messageCode());
    command.payload.set(ByteView.of(Gbz.payload(component)));
    return command;
  }

  private byte[] address(Message command, String device, long id) {
    Certificate broker = anchors().certificate(AnchorCell.ACB_KA);
    byte[] secret = secrets.get(device).get(hex(broker.publicKey()).toUpperCase(Locale.ROOT));
    command.header.target = id;
    return headEnd(id, broker.entityId(), secret)
        .protect(command.header, command.payload.toArray(), null);
  }

  private void liveForTwoDays() throws IOException {
    install("2014-12-30T12:00:00Z", anchors());
    for (String name :
        List.of(
            "GCS01a_1.1.1_IMMEDIATE_TOU",
            "GCS05_2.1_IMMEDIATE",
            "GCS03_1.6_IMMEDIATE",
            "GCS04_2.3",
            "GCS25a_6.8",
            "CS01b_2.2")) {
      home.deliver(bytesOf(name + "_SUCCESS_COMMAND"));
    }
    home.meter.burnUntil(CLOCK, 10);
    home.hub.skip(36 * 3600);
    home.mirrorLogs();
    Ring days = home.proxy().logs.dailyConsumption;
    days.begin().u32(home.meter.now()).u32(480);
    days.append();
    assertThat(home.takeAlerts()).isEmpty();
  }

  private void install(String time, Pki proxys) {
    home =
        new ProxyHome(
            new BareGasMeter(time, keysOf("gsme"), anchors()::certificate),
            keysOf("gpf"),
            proxys::certificate);
  }

  private Message ask(String name, byte[] command) {
    return BareHub.parse(
        home.hub.ask(command).orElseThrow(() -> new AssertionError(name + " is refused")));
  }
}
