package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.bench.gas.GasSupplier.NOW;
import static org.refmeter.bench.gas.GasSupplier.adjustment;
import static org.refmeter.bench.gas.GasSupplier.debt;
import static org.refmeter.bench.gas.GasSupplier.mode;
import static org.refmeter.bench.gas.GasSupplier.prepaymentSettings;
import static org.refmeter.bench.gas.GasSupplier.snapshots;
import static org.refmeter.bench.gas.GasSupplier.supply;
import static org.refmeter.bench.gas.GasSupplier.tariff;
import static org.refmeter.bench.gas.Gbz.at;
import static org.refmeter.bench.gas.Gbz.le;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS01a;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS02;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS03;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS04;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS05;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS06;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS14;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS15d;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS15e;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS16b;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS21b;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS21j;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS33;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS39;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS40a;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.pki.Party;
import org.refmeter.bench.pki.TestPki;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.port.Panel;

/** Here a litre is 10 Wh, and costs 100 millipence. */
class GasPrepaymentTest {
  private final GasSupplier supplier = new GasSupplier();
  private final BareGasMeter meter = supplier.meter;

  @BeforeEach
  void prepay() {
    supplier.setGas(100_000, 360);
    supplier.order(GCS01a, tariff(NOW, 0, new long[] {10_000, 10_000, 0, 0}));
    supplier.order(GCS05, prepaymentSettings(NOW));
    supplier.order(GCS40a, adjustment(0, 200_000));
    supplier.order(GCS03, mode(NOW, 0x0497, 1000));
  }

  @Test
  void theValveShutsOnlyAfterTheNightAndOnlyAPersonOpensIt() {
    meter.burn(2000, 60);
    assertThat(meter.takeAlerts()).containsExactly(0x810D, 0x8119, 0x8F0F, 0x8F83);
    meter.burnUntil("2026-01-01T07:59:59Z", 0);
    assertThat(meter.valveIsOpen).isTrue();
    meter.burn(0, 1);
    assertThat(meter.valveIsOpen).isFalse();
    assertThat(supplier.statuses(GCS39, supply(1))).containsExactly(1);

    supplier.order(GCS06, "0705 01 00" + NOW + "00");
    assertThat(supplier.attribute(GCS33, "0702", 0x0014)).isEqualTo(1);
    assertThat(meter.valveIsOpen).isFalse();
    meter.select("Supply", "");
    meter.burn(1000, 60);
    assertThat(supplier.attribute(GCS14, "0705", 0x0002)).isEqualTo(400_000);
    assertThat(supplier.due()).isZero();
  }

  @Test
  void debtsAreTakenByTheHourByTheDayAndFromTopUps() {
    supplier.order(
        GCS04,
        debt(1, 900_000, 0, 1001, 0),
        debt(3, 900_000, 1, 70_001, 0),
        debt(5, 900_000, 1, 0, 1000));
    // A tenth of £10 would be £1, but the cap is 30p.
    assertThat(supplier.read(meter.ask(supplier.topUp(1, 10)).orElseThrow()).get(0).fields())
        .isEqualTo("00" + le(4, 1_000_000) + "00" + le(4, 1_170_000));
    assertThat(meter.ask(supplier.topUp(1, 10))).isEmpty();
    meter.burnUntil("2026-01-02T00:00:00Z", 0);

    long left = 1_170_000 - 24 * 1001 - 70_001;
    assertThat(supplier.credit()).isEqualTo(left);
    assertThat(supplier.ask(GCS16b, snapshots("0705 01 07", 1, 1)))
        .endsWith(
            le(4, 0)
                + le(4, 900_000 - 24 * 1001)
                + le(4, 829_999)
                + le(4, 870_000)
                + le(4, 0)
                + le(4, left));
    String then = at("2026-01-01T00:00:00Z");
    assertThat(supplier.ask(GCS15e, "0705 01 08 feffffff 05 @00000000"))
        .isEqualTo("000100" + le(4, 1_000_000) + then);
    assertThat(supplier.ask(GCS15d, "0705 01 0a feffffff 0a 02 @00000000"))
        .startsWith("0001" + then + le(4, 30_000) + "02");
    assertThat(supplier.statuses(GCS15e, "0705 01 08 feffffff 05 @40000000")).containsExactly(0x8B);
  }

  @Test
  void aTypedTopUpIsAnsweredToTheSupplier() {
    meter.look("Top up");
    supplier.code(3, 5).chars().forEach(digit -> meter.press(digit - '0'));
    Message response = meter.press(Panel.SELECT).orElseThrow();

    assertThat(response.header.messageCode).isEqualTo(0x0097);
    assertThat(response.header.counter).isEqualTo(3L << 32);
    assertThat(supplier.read(response))
        .containsExactly(
            new Gbz.Answer(false, 0x0705, 9, 0, 3, "00" + le(4, 500_000) + "00" + le(4, 700_000)));
  }

  @Test
  void settingsAndModeChangeTogetherAtTheirTime() {
    supplier.order(GCS03, mode(at("2026-01-01T01:00:00Z"), 0x0897, -2000));
    supplier.order(GCS02, mode(at("2026-01-01T02:00:00Z"), 0x0C94, -1));
    assertThat(supplier.attribute(GCS21b, "0705", 0x0040)).isEqualTo(1000);
    assertThat(
            IntStream.of(0x0006, 0x0010, 0x0011, 0x0031, 0x0021, 0x0022)
                .mapToObj(id -> supplier.attribute(GCS21b, "0705", id)))
        .containsExactly(30_000L, 500_000L, 100_000L, 50_000L, 9_000_000L, 5_000_000L);

    meter.burnUntil("2026-01-01T01:00:00Z", 0);
    assertThat(supplier.attribute(GCS21b, "0705", 0x0040)).isEqualTo(-2000);
    assertThat(supplier.attribute(GCS21j, "0705", 0x0000)).isEqualTo(0x0897);
    meter.burnUntil("2026-01-01T02:00:00Z", 0);
    meter.burn(10, 60);
    assertThat(supplier.attribute(GCS21j, "0705", 0x0000)).isEqualTo(0x0C94);
    assertThat(List.of(supplier.credit(), supplier.due())).containsExactly(200_000L, 1000L);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKeypadIsObeyedOnlyWhileItIsJoinedAndWithItsOwnKey(boolean byTunnel) {
    if (byTunnel) {
      meter.fitRadio();
    }
    long id = 0x00DB1234567890A4L;
    Party keypad = TestPki.newParty(Role.SUPPLIER, id, TestPki.newKey(), TestPki.newKey());
    HeadEnd own = new HeadEnd(supplier.headEnd.device(), role -> keypad);
    Header header = new Header().set(Header.COMMAND, 1, id, BareGasMeter.ID, 0x009B);
    byte[] payload = Gbz.payload("0705 01 04 02" + Gbz.text(supplier.code(1, 5)));
    byte[] topUp = own.protect(header, payload, null);
    String join = "020103 0408%016x 020105".formatted(id);
    ByteView certificate = keypad.agreementCertificate();

    assertThat(supplier.asn1(0x00AF, true, "3010" + join)).isEqualTo("02010b");
    assertThat(meter.ask(topUp)).isEmpty();
    assertThat(
            supplier.asn1(
                0x00AF,
                true,
                "3082%04x".formatted(16 + certificate.length())
                    + join
                    + HexFormat.of().formatHex(certificate.toArray())))
        .isEqualTo("020100");
    meter.powerUp();
    assertThat(meter.ask(supplier.headEnd.protect(header, payload, null))).isEmpty();

    assertThat(meter.ask(topUp)).isPresent();
    Message answer = meter.responses.get(meter.responses.size() - 2);
    assertThat(own.isAuthentic(answer)).isTrue();
    assertThat(Gbz.answers(answer, ByteView::toArray).get(0).fields())
        .isEqualTo("10" + le(4, 500_000) + "02" + le(4, 700_000));
    assertThat(Gbz.answers(meter.ask(topUp).orElseThrow(), ByteView::toArray).get(0).fields())
        .isEqualTo("02ffffffff02ffffffff");

    meter.burn(6500, 60);
    header.messageCode = 0x0090;
    byte[] emergency = own.protect(header, Gbz.payload("0705 01 00" + NOW + "02"), null);
    assertThat(Gbz.answers(meter.ask(emergency).orElseThrow(), ByteView::toArray).get(0).fields())
        .isEqualTo("0000");
    assertThat(supplier.attribute(GCS14, "0705", 0x0002)).isEqualTo(500_000);
    assertThat(supplier.asn1(0x000F, true, "0408%016x".formatted(id))).isEqualTo("020100");
    assertThat(meter.ask(emergency)).isEmpty();
  }

  @Test
  void aTopUpIsRefusedInCreditModeAndItsCodeStaysGood() {
    supplier.order(GCS02, mode(NOW, 0x0C94, -1));
    long credit = supplier.credit();
    assertThat(supplier.read(meter.ask(supplier.topUp(1, 1)).orElseThrow()).get(0).status())
        .isOne();
    meter.select("Top up", supplier.code(1, 1));
    assertThat(supplier.credit()).isEqualTo(credit);

    supplier.order(GCS03, mode(NOW, 0x0497, 0));
    meter.select("Top up", supplier.code(1, 1));
    assertThat(supplier.credit()).isEqualTo(credit + 100_000);
  }
}
