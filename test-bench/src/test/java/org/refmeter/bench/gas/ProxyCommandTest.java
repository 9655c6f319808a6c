package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.bench.gas.GasSupplier.NOW;
import static org.refmeter.bench.gas.Gbz.at;
import static org.refmeter.bench.gas.Gbz.le;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.bench.headend.Answers;
import org.refmeter.bench.hub.BareHub;
import org.refmeter.board.host.Utc;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.KeyUsage;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.hub.Chf;
import org.refmeter.core.hub.proxy.ProxyLogs;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.zse.gpf.GpfUseCase;
import org.refmeter.zse.gsme.GsmeUseCase;

/** The commands that the proxy answers itself. It starts on 1 January 2026. */
class ProxyCommandTest {
  private static final String DISPLAY = "0408 0102030405060708";

  private final ProxySupplier supplier = new ProxySupplier();
  private final ProxyHome home = supplier.home;

  /** From each use case's table of access permissions. */
  @ParameterizedTest
  @CsvSource({
    "GCS13a, 0702 00 00 0000, true, false",
    "GCS13b, 0702 00 00 0007, false, false",
    "GCS13c, 0702 00 00 0001, true, false",
    "GCS16a, 0702 01 06 00000000 ffffffff 00 01000000, false, true",
    "GCS17, 0702 01 08 0000 00000000 00 0100, true, true",
    "GCS61, 0702 01 08 0100 00000000 00 0100, true, true",
    "CS11, 0709 01 01 03, false, false"
  })
  void eachRoleHasOnlyItsOwnUseCases(
      GpfUseCase useCase, String component, boolean networkOperator, boolean broker) {
    byte[] payload = Gbz.payload(component);
    assertThat(supplier.ask(Role.SUPPLIER, useCase, payload)).isPresent();
    assertThat(supplier.ask(Role.NETWORK_OPERATOR, useCase, payload).isPresent())
        .isEqualTo(networkOperator);
    assertThat(supplier.ask(Role.ACCESS_CONTROL_BROKER, useCase, payload).isPresent())
        .isEqualTo(broker);
  }

  @Test
  void aCommandForTheMeterAloneIsRefusedAndLoggedByTheProxyAlone() {
    assertThat(supplier.ask(Role.SUPPLIER, GsmeUseCase.GCS21a, Gbz.payload("0700 00 00 0403")))
        .isEmpty();

    assertThat(home.takeAlerts()).containsExactlyElementsOf(supplier.events(4)).hasSize(1);
    assertThat(supplier.events(7)).isEmpty();
    ByteView entry = new ByteView();
    Ring hubs = home.hub.firmware.hub().events.securityLog();
    for (long number = 0; hubs.read(number, entry); number++) {
      assertThat(entry.u16(4)).isEqualTo(0x8F12);
    }
  }

  @Test
  void aRegisterThatWasNeverPushedIsInvalidAndNotZero() {
    assertThat(supplier.read(GpfUseCase.GCS13a, "0702 00 00 0000").get(0).fields())
        .isEqualTo("00000025ffffffffffff");
  }

  @Test
  void theWholeProfileAndTwoYearsOfDaysAreReadEncrypted() {
    ProxyLogs logs = home.proxy().logs;
    fill(logs.profile, 1800, 19_057);
    fill(logs.dailyConsumption, 86_400, 732);

    Gbz.Answer profile =
        supplier.read(GpfUseCase.GCS17, "0702 01 08 0000" + NOW + "00" + le(2, 19_056)).get(0);
    Gbz.Answer days =
        supplier.read(GpfUseCase.GCS61, "0702 01 08 0100" + NOW + "00" + le(2, 731)).get(0);

    assertThat(List.of(profile, days)).allMatch(Gbz.Answer::encrypted);
    assertThat(profile.fields())
        .startsWith("0000" + le(4, 3600) + "00 0807 704a 020000".replace(" ", ""))
        .endsWith(le(3, 19_057))
        .hasSize(2 * (11 + 3 * 19_056));
    assertThat(days.fields())
        .startsWith("0100" + le(4, 2 * 86_400) + "00 ffff db02 020000".replace(" ", ""))
        .endsWith(le(3, 732))
        .hasSize(2 * (11 + 3 * 731));
  }

  @Test
  void aChangeOfTenancyWaitsForItsDateAndHidesNothingFromTheSupplier() {
    fill(home.proxy().logs.profile, 1800, 2);
    String noon = "2026-01-01T12:00:00Z";

    supplier.read(GpfUseCase.GCS09, "0708 09 00 00000000 00000000 00" + at(noon) + "00020000");

    assertThat(home.proxy().tenancy.withholds(1800)).isFalse();
    home.pass(12 * 3600);
    home.hub.powerUp();
    assertThat(home.proxy().tenancy.lastChange()).isEqualTo(Utc.parse("", noon));
    assertThat(
            supplier
                .read(GpfUseCase.GCS17, "0702 01 08 0000" + NOW + "00 0900")
                .get(0)
                .number(9, 2))
        .isEqualTo(2);
  }

  /** GBCS 13.7.3 and 13.8. */
  @Test
  void eachChangeOfTheDeviceLogIsBackedUpUnlessItIsARestoration() {
    assertThat(asn1(Asn1UseCase.CS03B, "3010 020102" + DISPLAY + "020101")).isEqualTo("020102");
    assertThat(asn1(Asn1UseCase.CS03B, "3010 020102" + DISPLAY + "020106")).isEqualTo("020100");
    assertThat(asn1(Asn1UseCase.CS03B, "3010 020102" + DISPLAY + "020106")).isEqualTo("020100");
    String clash = "300d" + DISPLAY + "020105";
    String keypad = "300d 0408 1112131415161718 020105";
    String meter = "300d 0408 2122232425262728 020100";

    assertThat(asn1(Asn1UseCase.GCS59, "302f 302d" + clash + keypad + meter))
        .isEqualTo(
            ("303e 303c 3012" + clash + "020103 3012" + keypad + "020100 3012" + meter + "020102")
                .replace(" ", ""));
    assertThat(asn1(Asn1UseCase.CS04B, DISPLAY)).isEqualTo("020100");

    String start = "020300 8071" + Gbz.time("20260101000000Z");
    assertThat(home.hub.alerts)
        .map(alert -> GasReferences.hex(Answers.verify(supplier.headEnd, alert).payload))
        .containsExactly(
            ("3027" + start + "300f 300d" + DISPLAY + "020106").replace(" ", ""),
            ("3027" + start + "300f" + keypad).replace(" ", ""));
  }

  @Test
  void aRestorationCannotBeReplayed() {
    byte[] command =
        supplier.build(
            Role.ACCESS_CONTROL_BROKER, Asn1UseCase.GCS59, BareHub.bytes("3002 3000").toArray());
    assertThat(home.hub.ask(command)).isPresent();
    home.hub.powerUp();
    assertThat(home.hub.ask(command)).isEmpty();
  }

  /** GBCS 4.3.2.5. */
  @Test
  void beforeHandoverTheBrokerHasNoneOfTheSuppliersRightsAndGetsNoneOfItsAlerts() {
    Map<AnchorCell, Certificate> cells = GasSupplier.PKI.anchors(Chf.KIND);
    ProxySupplier fresh =
        new ProxySupplier(
            cell ->
                cells.get(
                    cell.usage() == KeyUsage.KEY_AGREEMENT
                        ? AnchorCell.ACB_KA
                        : AnchorCell.ACB_DS));
    byte[] read = Gbz.payload("0702 00 00 0000");

    assertThat(fresh.ask(Role.ACCESS_CONTROL_BROKER, GpfUseCase.GCS13a, read)).isEmpty();
    assertThat(fresh.ask(Role.SUPPLIER, GpfUseCase.GCS13a, read)).isEmpty();
    assertThat(fresh.home.takeAlerts()).isEmpty();
  }

  private String asn1(Asn1UseCase useCase, String payload) {
    return GasReferences.hex(
        supplier
            .ask(Role.ACCESS_CONTROL_BROKER, useCase, BareHub.bytes(payload).toArray())
            .orElseThrow()
            .payload);
  }

  /** Entry n is for the nth interval of the year 2000, and holds n. */
  private void fill(Ring log, long seconds, int count) {
    for (int n = 1; n <= count; n++) {
      log.begin().u32(n * seconds).u32(n);
      log.append();
      if (n % Ring.SPARE_SLOTS == 0) {
        home.proxy().store.commit();
      }
    }
  }
}
