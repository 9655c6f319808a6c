package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.bench.decode.Gbz.TROUBLE;
import static org.refmeter.bench.gas.GasSupplier.NOW;
import static org.refmeter.bench.gas.GasSupplier.adjustment;
import static org.refmeter.bench.gas.GasSupplier.debt;
import static org.refmeter.bench.gas.GasSupplier.information;
import static org.refmeter.bench.gas.GasSupplier.matrix;
import static org.refmeter.bench.gas.GasSupplier.mode;
import static org.refmeter.bench.gas.GasSupplier.prepaymentSettings;
import static org.refmeter.bench.gas.GasSupplier.snapshots;
import static org.refmeter.bench.gas.GasSupplier.supply;
import static org.refmeter.bench.gas.GasSupplier.tariff;
import static org.refmeter.bench.gas.Gbz.at;
import static org.refmeter.bench.gas.Gbz.le;
import static org.refmeter.zse.gsme.GsmeUseCase.CS10a;
import static org.refmeter.zse.gsme.GsmeUseCase.CS10b;
import static org.refmeter.zse.gsme.GsmeUseCase.CS11;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS01a;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS01b;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS02;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS03;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS04;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS05;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS06;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS11;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS13a;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS13b;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS13c;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS14;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS15b;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS15c;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS15d;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS15e;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS16a;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS16b;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS17;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS18;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS20;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS20r;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS21a;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS21b;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS21f;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS21j;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS21k;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS21m;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS31;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS32;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS33;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS38;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS39;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS40a;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS40b;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS40c;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS40d;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS46;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS60;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.decode.Explainer;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.hub.BareHub;
import org.refmeter.bench.pki.Party;
import org.refmeter.bench.pki.TestPki;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.zse.gsme.GsmeUseCase;

/** The firmware's own messages, read by the decoder, which shares none of its GBZ code. */
class GasDecodeTest {
  private static final long KEYPAD = 0x00DB1234567890A4L;
  private static final long[] PRICES = {4000, 3000, 2000, 1000};
  private static final String ALL_TIME = "0000" + NOW + "ffffffff 00 0000";
  private static final String REGISTERS = "0702 01 06";
  private static final String BALANCES = "0705 01 07";

  private final GasSupplier supplier = new GasSupplier();
  private final BareGasMeter meter = supplier.meter;

  @Test
  void everyFieldOfEveryResponseAndAlertHasAName() {
    readEverything(); // Most logs and calendars are empty now.
    orderEverything();
    useAKeypad();
    readEverything();

    assertThat(meter.responses.stream().map(response -> response.header.messageCode))
        .containsAll(
            Stream.of(GsmeUseCase.values())
                .filter(useCase -> useCase.isIn(GbcsVersion.V3))
                .map(GsmeUseCase::messageCode)
                .toList());
    assertThat(meter.alerts.stream().map(alert -> alert.payload.u16(3))).contains(0x8F0A, 0x8F66);
    assertThat(explainAll())
        .filteredOn(TROUBLE.asPredicate().or(line -> line.contains("FAILED")))
        .isEmpty();
  }

  @Test
  void theDecoderReadsTheValuesThatTheMeterWasGiven() {
    orderEverything();
    meter.sent.clear();
    readEverything();

    // A litre is 10 Wh. £20 and £9.75 came in. Out went £9.65 for gas, a standing charge of 25p,
    // and 32p of debt.
    assertThat(explainAll())
        .containsSubsequence(
            "Consumption register (0x0000): 25000 litres (25 m3)",
            "Block counter 1 (0x0700): 1000 litres (1 m3)",
            "TOU register 1 (0x0100): 500 litres (0.5 m3)",
            "Meter balance (0x0001): 1953000 millipence (19.53 pounds)",
            "Payment-based debt (0x0231): 275000 millipence (2.75 pounds)",
            "Time-based debt 1 (0x0211): 75000 millipence (0.75 pounds)",
            "Time-based debt 2 (0x0221): 193000 millipence (1.93 pounds)",
            "Cause: change of payment mode (0x4000)",
            "Cause: end of a billing period (0x02)",
            "Block counter 1: 20000 litres (20 m3)",
            "Block counter 2: 3500 litres (3.5 m3)",
            "Time-based debt 1: 76000 millipence (0.76 pounds)",
            "Collected: 25000 millipence (0.25 pounds)",
            "Still owed: no value",
            "Amount: 1000000 millipence (10 pounds)",
            "Calorific value (0x0304): 36 MJ/m3",
            "Flow settles for (0x0B14): 6 s",
            "Supply is disabled under (0x0040): -2000 millipence (-0.02 pounds)",
            "From 08:00: the supply may be disabled (0)",
            "Block 2 ends at (0x0101): 900000 Wh (900 kWh)",
            "Block 3 ends at (0x0102): no value",
            "On 25 December every year: day profile 3",
            "Price per kWh: 4000 millipence (0.04 pounds)",
            "On tampering (0x0607): lock the supply (0)",
            "Supply (0x0014): armed (1)",
            "Money due in credit mode (0x0A00): 700 millipence (0.007 pounds)");
  }

  private List<String> explainAll() {
    return meter.sent.stream().flatMap(this::explain).map(String::strip).toList();
  }

  private Stream<String> explain(byte[] message) {
    // A keypad's answer has a MAC under a key that the supplier lacks.
    boolean isKeypads = BareHub.parse(message).header.target == KEYPAD;
    return (isKeypads ? new Explainer() : new Explainer(supplier.headEnd))
        .explain(message).stream();
  }

  private void orderEverything() {
    String soon = at("2026-01-01T00:30:00Z");
    supplier.order(GCS01a, tariff(soon, 25_000, PRICES, 200_000, 900_000));
    supplier.order(GCS01b, information(NOW, 1, 0), matrix(NOW, false, PRICES));
    supplier.order(GCS02, mode(NOW, 0x0C94, -1));
    supplier.order(GCS40d, adjustment(2, 0));
    supplier.order(GCS40c, adjustment(3, -700));
    supplier.order(GCS05, prepaymentSettings(NOW));
    supplier.order(GCS03, mode(NOW, 0x0497, -2000));
    supplier.order(GCS06, "0705 01 00" + NOW + "00");
    supplier.order(GCS40b, adjustment(1, 0));
    supplier.order(GCS40a, adjustment(0, 2_000_000));
    supplier.order(
        GCS04,
        debt(1, 100_000, 0, 1000, 0),
        debt(3, 200_000, 1, 7000, 0),
        debt(5, 300_000, 1, 0, 250));
    assertThat(meter.ask(supplier.topUp(1, 10))).isPresent();
    supplier.order(GCS11, "0708 09 02 00000000" + NOW + "0000 02 00");
    supplier.order(GCS20, "0708 09 04 00000000" + NOW + "4b 00 01 c381");
    supplier.order(GCS31, "0702 01 07 00000000" + NOW + "00 6801 2900");
    supplier.order(CS11, "0709 01 01 03");
    supplier.sendTexts();
    supplier.setGas(100_000, 360);
    supplier.setValve(6, "00 03");
    supplier.setBills("2026-01-02T00:00:00Z", 3, 3);
    meter.burnUntil("2026-01-02T01:00:00Z", 500);
    supplier.order(GCS32, supply(0));
    supplier.order(GCS39, supply(1));
  }

  private void useAKeypad() {
    Party keypad = TestPki.newParty(Role.SUPPLIER, KEYPAD, TestPki.newKey(), TestPki.newKey());
    HeadEnd own = new HeadEnd(supplier.headEnd.device(), role -> keypad);
    Certificate certificate = new Certificate();
    assertThat(certificate.parse(keypad.agreementCertificate())).isTrue();
    meter.state.deviceLog.add(KEYPAD, DeviceType.PPMID);
    meter.state.deviceLog.certify(KEYPAD, certificate.publicKey());
    Header header = new Header().set(Header.COMMAND, 1, KEYPAD, BareGasMeter.ID, 0x009B);
    meter.ask(
        own.protect(header, Gbz.payload("0705 01 04 02" + Gbz.text(supplier.code(2, 5))), null));
    supplier.order(GCS40b, adjustment(1, 0)); // So that emergency credit is on offer.
    header.messageCode = 0x0090;
    meter.ask(own.protect(header, Gbz.payload("0705 01 00" + NOW + "02"), null));
  }

  private void readEverything() {
    supplier.send(CS10a, "0709 01 00 13" + ALL_TIME);
    supplier.send(CS10b, "0709 01 00 04" + ALL_TIME);
    supplier.send(GCS13a, read("0702", 0x302, 0x301, 0x300, 0));
    supplier.send(GCS13b, read("0702", 0x700, 0x701, 0x702, 0x703, 0x302, 0x301, 0x300));
    supplier.send(GCS13c, read("0702", 0x302, 0x301, 0x300, 0x100, 0x102, 0x104, 0x106));
    supplier.send(GCS14, read("0700", 0x617, 0x616), read("0705", 5, 2, 1, 0x231, 0x211, 0x221));
    supplier.send(GCS15b, both(snapshots(BALANCES, 12, 0x6008), snapshots(REGISTERS, 12, 0x6008)));
    supplier.send(GCS15c, both(snapshots(REGISTERS, 12, 2), snapshots(BALANCES, 12, 2)));
    supplier.send(GCS15d, "0705 01 0a feffffff 0a 02 @00000000");
    supplier.send(GCS15e, "0705 01 08 feffffff 05 @00000000");
    supplier.send(GCS16a, snapshots(REGISTERS, 31, 1));
    supplier.send(GCS16b, snapshots(BALANCES, 31, 1));
    supplier.send(GCS17, "0702 01 08 0000" + NOW + "00 3000");
    supplier.send(GCS18, "0702 01 08 0200 01000000 00 2900");
    supplier.send(GCS20r, "0708 09 05 ff81");
    supplier.send(
        GCS21a,
        read("0700", 0x306, 0x305, 0x304, 0x303, 0x302),
        read("0702", 0xB13, 0xB12, 0xB11, 0xB10, 0xB14, 0xB15));
    String[] terms = {
      read("0705", 0x239, 6, 0x216, 0x226, 0x40, 0x10, 0x11, 0x31, 0x21, 0x22, 0x217, 0x227),
      read("0700", 0x617)
    };
    supplier.send(GCS21b, both(terms, calendar("03", "feffffff")));
    String[] prices = {
      read(
          "0700", 0x203, 0x202, 0x100, 0x101, 0x102, 0x615, 0x400, 0x401, 0x402, 0x403, 0x410,
          0x420, 0x430, 0x440, 0x616, 0x617, 0x301)
    };
    supplier.send(GCS21f, both(both(prices, calendar("00", "ffffffff")), "0700 01 00 00"));
    supplier.send(GCS21j, read("0705", 0));
    supplier.send(GCS21k, "0700 01 0b" + NOW + "ffffffff 01 00");
    supplier.send(GCS21m, read("0000", 4, 5), read("0702", 0x608, 0x607));
    supplier.send(GCS33, read("0702", 0x205, 0x14));
    supplier.send(GCS38, read("0702", 0x206));
    supplier.send(GCS46, read("0702", 0x307));
    supplier.send(GCS60, read("0702", 0xA00), read("0705", 1));
  }

  private static String read(String cluster, int... ids) {
    return cluster
        + "00 00"
        + IntStream.of(ids).mapToObj(id -> le(2, id)).collect(Collectors.joining());
  }

  private static String[] calendar(String type, String id) {
    String which = "00000000" + id;
    return new String[] {
      "0707 01 01" + which + "01 00",
      "0707 01 02" + which + "01 00",
      "0707 01 03" + which,
      "0707 01 04" + NOW + "00" + type + which
    };
  }

  private static String[] both(String[] first, String... second) {
    return Stream.concat(Stream.of(first), Stream.of(second)).toArray(String[]::new);
  }
}
