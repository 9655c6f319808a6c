package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.refmeter.bench.gas.GasSupplier.IDS;
import static org.refmeter.bench.gas.GasSupplier.NOW;
import static org.refmeter.bench.gas.GasSupplier.adjustment;
import static org.refmeter.bench.gas.GasSupplier.debt;
import static org.refmeter.bench.gas.GasSupplier.information;
import static org.refmeter.bench.gas.GasSupplier.matrix;
import static org.refmeter.bench.gas.GasSupplier.tariff;
import static org.refmeter.bench.gas.Gbz.at;
import static org.refmeter.zse.gsme.GsmeUseCase.CS10a;
import static org.refmeter.zse.gsme.GsmeUseCase.CS10b;
import static org.refmeter.zse.gsme.GsmeUseCase.CS11;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS01a;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS01b;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS04;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS07;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS11;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS13a;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS14;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS16a;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS18;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS20;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS20r;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS21f;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS33;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS40a;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS41;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS46;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.refmeter.core.gas.port.GasSensors;
import org.refmeter.core.platform.store.MemoryStorage;
import org.refmeter.core.platform.store.StoreFault;
import org.refmeter.zse.gsme.GsmeUseCase;

class GasCommandTest {
  private static final long[] PRICES = {4, 3, 2, 1};
  private static final String ALL_TIME = "0000" + NOW + "ffffffff 00 0000";

  private final GasSupplier supplier = new GasSupplier();
  private final BareGasMeter meter = supplier.meter;

  /** GCS17's notes: the start and the count stand for a period, and the answer keeps within it. */
  @Test
  void aProfileIsNotReadBeyondThePeriodThoughTheLogBeginsWithinIt() {
    meter.burnUntil("2026-01-01T04:00:00Z", 7);

    assertThat(profile("2025-12-31T23:00:00Z", 5)).endsWith("0200" + "070000".repeat(2));
    assertThat(profile("2025-12-31T23:00:00Z", 3)).isEqualTo("088b");
    assertThat(profile("2020-01-01T00:00:00Z", 19_056)).endsWith("0800" + "070000".repeat(8));
  }

  @Test
  void afterAFailureTheRestAreNotTried() {
    assertThat(
            supplier
                .send(GCS04, debt(1, 5, 0, 1, 0), debt(3, 6, 2, 1, 0), debt(5, 7, 1, 0, 1))
                .stream()
                .map(Gbz.Answer::fields))
        .containsExactly("0200", "0285", "ff01");
    assertThat(
            IntStream.of(0x0211, 0x0221, 0x0231)
                .mapToObj(id -> supplier.attribute(GCS14, "0705", id)))
        .containsExactly(5L, 0L, 0L);
    assertThat(supplier.ask(CS10a, "0709 01 00 13" + ALL_TIME))
        .contains("035581" + at("2026-01-01T00:00:00Z") + "02006e");
  }

  @Test
  void aCalendarThatNamesAMissingDayChangesNothing() {
    String[] parts = tariff(NOW, 1, PRICES);
    parts[4] = parts[4].replace("0202", "0209");

    assertThat(supplier.statuses(GCS01a, parts)).containsExactly(0, 0, 0, 0, 0, 0x85, 1, 1, 1);
    assertThat(supplier.statuses(GCS21f, "0707 01 03 00000000 ffffffff")).containsExactly(0x8B);
  }

  @Test
  void aMatrixNeedsFourPrices() {
    assertThat(supplier.statuses(GCS01b, information(NOW, 1, 0), matrix(NOW, false, 1, 2, 3)))
        .containsExactly(0, 0x85);
  }

  /** GBCS 10.4.2.11 rejects the matrix. Blocks with no prices would give the gas away. */
  @Test
  void aRejectedMatrixLeavesTheOldKindOfTariff() {
    supplier.order(GCS01a, tariff(NOW, 1, PRICES));
    for (String start : List.of(NOW, at("2026-01-01T00:02:00Z"))) {
      assertThat(supplier.statuses(GCS01b, information(start, 2, 1), matrix(start, true, 1, 2, 3)))
          .containsExactly(0, 0x85);
      meter.burn(0, 60);
      assertThat(meter.state.activePrice()).isEqualTo(4);
    }
    assertThat(supplier.attribute(GCS21f, "0700", 0x0301)).isEqualTo(2);
  }

  /** GCS01a's template: PublishBlockThresholds "must be included" if any are in use. */
  @Test
  void aTariffOfBlocksNeedsItsThresholds() {
    supplier.order(GCS01a, tariff(NOW, 1, PRICES, 1000));
    List<String> parts = new ArrayList<>(List.of(tariff(NOW, 1, new long[] {9, 8, 7, 6}, 5000)));
    parts.removeIf(part -> part.startsWith("0700 09 06"));

    assertThat(supplier.statuses(GCS01a, parts.toArray(String[]::new))).endsWith(0, 0x85);
    assertThat(meter.state.activePrice()).isEqualTo(4);
    supplier.order(GCS01b, information(NOW, 1, 1), matrix(NOW, true, 9, 8, 7, 6));
    assertThat(meter.state.activePrice()).isEqualTo(9);
  }

  /** Their templates fix the time at zero, and none can be future-dated (GBCS 9.2.2.1). */
  @Test
  void anOrderForLaterIsNotObeyedNow() {
    String later = at("2027-01-01T00:00:00Z");
    String first = "0705 01 02 00000000 00 05000000 00 01" + later + "0000 00 01000000 0000";

    assertThat(supplier.statuses(GCS04, first, debt(3, 6, 0, 1, 0), debt(5, 7, 1, 0, 1)))
        .containsExactly(0x85, 1, 1);
    assertThat(supplier.statuses(GCS11, "0708 09 02 00000000" + later + "0000 02 00"))
        .containsExactly(0x85);
    assertThat(supplier.statuses(GCS20, "0708 09 04 00000000" + later + "40 00 01 c381"))
        .containsExactly(0x85);
    assertThat(supplier.statuses(GCS41, "0708 09 03 00000000" + later + "00000000 0131"))
        .containsExactly(0x85);
  }

  /** The notes of GCS16a and CS10a: "between fromDateTime and toDateTime inclusive". */
  @Test
  void aReadOfALogIncludesBothEndsOfItsPeriod() {
    meter.burnUntil("2026-01-03T00:00:00Z", 1);
    meter.sensors = GasSensors.AIR;
    meter.settle();
    String first = at("2026-01-02T00:00:00Z");
    String last = at("2026-01-03T00:00:00Z");

    assertThat(supplier.ask(GCS16a, "0702 01 06" + first + last + "00 01000000"))
        .startsWith("01000000" + first + "02");
    assertThat(
            supplier.ask(GCS16a, "0702 01 06" + first + at("2026-01-02T23:59:59Z") + "00 01000000"))
        .startsWith("01000000" + first + "01");
    assertThat(supplier.ask(CS10a, "0709 01 00 13 0000" + last + last + "00 0000"))
        .contains("03b581" + last);
  }

  @Test
  void aUseCaseReadsOnlyItsOwnAttributesAndLogs() {
    assertThat(supplier.statuses(GCS33, "0702 00 00 1400 0000")).containsExactly(0x7E);
    assertThat(supplier.statuses(GCS18, "0702 01 08 0000 01000000 00 2900")).containsExactly(0x85);
  }

  @Test
  void aPayloadThatIsNotTheTemplatesIsRefused() {
    String matrix = matrix(NOW, false, PRICES);
    byte[] once = supplier.build(GCS40a, adjustment(0, 1));
    assertThat(meter.ask(once)).isPresent();

    for (byte[] command :
        List.of(
            once,
            supplier.build(GCS07, adjustment(0, 1)),
            supplier.build(GCS40a, adjustment(0, 1), adjustment(0, 1)),
            supplier.build(GCS40a, "0705 01 05 00"),
            supplier.build(GCS40a),
            supplier.build(GCS01b, matrix),
            supplier.build(GCS01b, matrix, information(NOW, 1, 0)),
            supplier.build(GCS01b, information(at("2027-01-01T00:00:00Z"), 1, 0), matrix))) {
      assertThat(meter.ask(command)).isEmpty();
      assertThat(meter.takeAlerts()).containsExactly(0x8F1E);
    }
    assertThat(supplier.credit()).isEqualTo(1);
    assertThat(supplier.ask(CS10b, "0709 01 00 04" + ALL_TIME)).startsWith("0800000100041e8f");
  }

  @Test
  void textsAreShownAndThePinIsRemoved() {
    meter.select("New PIN", "1234");
    meter.burn(0, 200);
    supplier.sendTexts();
    assertThat(meter.look("Message")).isEqualTo("PIN needed");
    supplier.order(GCS11, "0708 09 02 00000000" + NOW + "0000 02 00");

    assertThat(
            Stream.of(
                    "Message",
                    "Supplier",
                    "Telephone",
                    "MPRN",
                    "Customer number",
                    "Calorific value")
                .map(meter::look))
        .containsExactly("Hello", "Gas Ltd", "0800 1", "1234567890", "4321", "40.0 MJ/m3");
    assertThat(supplier.ask(GCS46, "0702 00 00 0703"))
        .isEqualTo("07030041" + Gbz.text("1234567890"));
    assertThat(supplier.statuses(GCS41, "0708 09 03" + IDS + NOW + Gbz.text("12345678901")))
        .containsExactly(0x85);
  }

  @Test
  void onlyEventsThatAreNotCriticalCanBeConfigured() {
    String configure = "0708 09 04 00000000" + NOW;
    assertThat(
            supplier.statuses(GCS20, configure + "40 00 01 c381", configure + "00 00 02 b481 1d8f"))
        .containsExactly(0, 0x85);
    assertThat(supplier.ask(GCS20r, "0708 09 05 ff81")).contains("c38140", "b4810b");

    meter.sensors = GasSensors.TILT;
    meter.burn(0, 1);
    assertThat(meter.takeAlerts()).containsExactly(0x8F3F);
    assertThat(meter.shown.alarm).isTrue();
    assertThat(supplier.ask(CS11, "0709 01 01 03")).isEqualTo("08");
    assertThat(supplier.ask(CS10a, "0709 01 00 13" + ALL_TIME)).startsWith("0100");
  }

  @Test
  void theClockIsSetOnlyWithinTheSuppliersInterval() {
    meter.hubIsAheadBy = 3600;
    String start = "3022" + Gbz.time("20260101000000Z");

    assertThat(supplier.asn1(0x007F, true, start + Gbz.time("20260101005959Z")))
        .isEqualTo("3014" + Gbz.time("20260101000000Z") + "020102");
    assertThat(supplier.asn1(0x007F, true, start + Gbz.time("20260101010000Z")))
        .isEqualTo("3014" + Gbz.time("20260101010000Z") + "020100");
  }

  @Test
  void itJoinsAProxyButNoDisplay() {
    assertThat(supplier.asn1(0x000E, false, "3010 020102 04080102030405060708 020106"))
        .isEqualTo("020102");
    assertThat(supplier.asn1(0x000E, false, "3010 020102 04080102030405060708 020103"))
        .isEqualTo("020100");
  }

  /** The tariff, its log entry and the replay counter are one commit, wherever the cut falls. */
  @Test
  void aCutLeavesTheOldTariffOrTheNew() {
    byte[] command = supplier.build(GCS01a, tariff(NOW, 77, PRICES, 1000));
    MemoryStorage before = meter.storage.copy();
    List<Boolean> outcomes = new ArrayList<>();
    for (int bytes = 0; !outcomes.contains(true); bytes += 1 + bytes / 4) {
      meter.storage = before.copy();
      meter.powerUp();
      meter.storage.bytesLeft = bytes;
      boolean answered;
      try {
        answered = meter.ask(command).isPresent();
      } catch (StoreFault cut) {
        answered = false;
      }
      meter.storage.bytesLeft = Long.MAX_VALUE;
      meter.powerUp();

      boolean took = meter.state.activePrice() == 4;
      assertThat(took || !answered).isTrue();
      assertThat(meter.state.standingCharge().amountAt(0)).isEqualTo(took ? 77 : 0);
      assertThat(meter.state.tariff.calendar.edition.active().table.days()).isEqualTo(took ? 3 : 0);
      assertThat(meter.state.logs.changes.size()).isEqualTo(took ? 1 : 0);
      assertThat(meter.ask(command).isEmpty()).isEqualTo(took);
      outcomes.add(took);
    }
    assertThat(outcomes).contains(false);
  }

  @Test
  void cutsNeverPartTheRegisterFromTheMoney() {
    supplier.setGas(100_000, 360);
    supplier.order(GCS01a, tariff(NOW, 0, new long[] {700, 700, 700, 700}));
    Random random = new Random(3);
    long reported = 0;
    for (int cut = 0; cut < 20; cut++) {
      meter.storage.bytesLeft = random.nextInt(2000);
      assertThatThrownBy(() -> meter.burnUntil("2027-01-01T00:00:00Z", 13))
          .isInstanceOf(StoreFault.class);
      meter.storage.bytesLeft = Long.MAX_VALUE;
      meter.powerUp();

      long litres = supplier.attribute(GCS13a, "0702", 0x0000);
      assertThat(litres).isGreaterThanOrEqualTo(reported);
      assertThat(supplier.due()).isEqualTo(7 * litres);
      reported = litres;
    }
    assertThat(reported).isPositive();
  }

  private String profile(String from, int count) {
    return supplier
        .send(GsmeUseCase.GCS17, "0702 01 08 0000" + Gbz.at(from) + "00" + Gbz.le(2, count))
        .get(0)
        .fields();
  }
}
