package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.bench.gas.GasSupplier.IDS;
import static org.refmeter.bench.gas.GasSupplier.NOW;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.refmeter.bench.fuzz.Step;
import org.refmeter.bench.fuzz.Target;
import org.refmeter.bench.hub.BareHub;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.zse.gsme.GsmeUseCase;

/** Fuzzes a whole gas meter, or its proxy, behind the MAC and the signature. */
public final class GasTargets {
  private static final List<GsmeUseCase> TABLE = List.of(GsmeUseCase.values());
  private static final long[] PRICES = {4, 3, 2, 1};
  private static final int INPUTS_PER_METER = 200;

  private GasSupplier supplier;
  private ProxySupplier proxy;
  private int inputs;

  private GasTargets() {}

  /** A step is a GBZ payload, which goes in a good envelope. Its kind picks the use case. */
  public static Target payload() {
    GasTargets target = new GasTargets();
    return new Target(
        seeds(),
        input ->
            Step.split(input)
                .forEach(step -> target.send(TABLE.get(step.kind() % TABLE.size()), step.bytes())));
  }

  /**
   * The same payloads go to the proxy if it has the use case. They also go to the meter's buffer,
   * and a meter of another make says that every component worked.
   */
  public static Target proxy() {
    GasTargets target = new GasTargets();
    Stream<byte[]> restore =
        Stream.of(
            Step.join(
                new Step(
                    TABLE.size(),
                    BareHub.bytes("3011 300f 300d 0408 0102030405060708 020106").toArray())));
    return new Target(
        Stream.concat(seeds(), restore),
        input ->
            Step.split(input)
                .forEach(
                    step -> target.sendToProxy(step.kind() % (TABLE.size() + 1), step.bytes())));
  }

  private void sendToProxy(int kind, byte[] payload) {
    if (inputs++ % INPUTS_PER_METER == 0) {
      proxy = new ProxySupplier();
    }
    if (kind == TABLE.size()) {
      proxy.ask(Role.ACCESS_CONTROL_BROKER, Asn1UseCase.GCS59, payload);
    } else {
      proxy.ask(Role.SUPPLIER, TABLE.get(kind), payload);
      proxy.hub.ask(
          proxy.gas.protect(
              TABLE.get(kind), Arrays.copyOf(payload, Math.min(payload.length, 1000))));
      proxy.home.fromMeter(proxy.responseTo(proxy.home.fetch(), successes(payload)));
    }
    proxy.hub.alerts.clear();
    assertThat(proxy.price()).isGreaterThanOrEqualTo(-1);
    proxy.home.proxy().terms.nonDisablement.valueNow();
  }

  private static String[] successes(byte[] payload) {
    List<String> answers = new ArrayList<>();
    ByteView in = ByteView.of(payload);
    for (int at = 3; at + 5 <= payload.length && answers.size() < 32; at += 5 + in.u16(at + 3)) {
      answers.add("%04x 00 0b 0000".formatted(in.u16(at + 1)));
    }
    return answers.toArray(String[]::new);
  }

  private void send(GsmeUseCase useCase, byte[] payload) {
    if (inputs++ % INPUTS_PER_METER == 0) {
      supplier = new GasSupplier();
    }
    BareGasMeter meter = supplier.meter;
    boolean wasOpen = meter.valveIsOpen;
    meter.ask(supplier.protect(useCase, payload)).ifPresent(supplier::read);
    meter.litresWaiting = 1500;
    meter.burn(0, 5000);
    meter.state.nonDisablement.valueNow();

    assertThat(wasOpen || !meter.valveIsOpen).as("the valve stays shut").isTrue();
    assertThat(supplier.attribute(GsmeUseCase.GCS13a, "0702", 0x0000))
        .isEqualTo(1500L * (1 + (inputs - 1) % INPUTS_PER_METER));
  }

  private static Stream<byte[]> seeds() {
    String which = "00000000 ffffffff";
    String period = IDS + NOW + "010000";
    return Stream.of(
        seed(GsmeUseCase.GCS01a, GasSupplier.tariff(NOW, 1, PRICES)),
        seed(GsmeUseCase.GCS01a, GasSupplier.tariff(NOW, 1, PRICES, 5000, 60_000)),
        seed(GsmeUseCase.GCS03, GasSupplier.mode(NOW, 0x0497, 0)),
        seed(
            GsmeUseCase.GCS04,
            GasSupplier.debt(1, 9, 0, 1, 0),
            GasSupplier.debt(3, 9, 1, 1, 0),
            GasSupplier.debt(5, 9, 1, 0, 1)),
        seed(GsmeUseCase.GCS05, GasSupplier.prepaymentSettings(NOW)),
        seed(GsmeUseCase.GCS07, "0703 09 00 00000000 00" + NOW + "ffff" + Gbz.text("Hello")),
        seed(GsmeUseCase.GCS15c, GasSupplier.snapshots("0702 01 06", 2, 2)),
        seed(GsmeUseCase.GCS17, "0702 01 08 0000" + NOW + "00 ffff"),
        seed(GsmeUseCase.GCS20, "0708 09 04 00000000" + NOW + "4b 00 01 c381"),
        seed(
            GsmeUseCase.GCS21f,
            "0700 00 00 0001 0004",
            "0707 01 01" + which + "01 00",
            "0707 01 03" + which,
            "0700 01 00 00"),
        seed(
            GsmeUseCase.GCS23,
            "0700 09 02" + IDS + "788f0100 50",
            "0700 09 03" + IDS + "90010000 01 10"),
        seed(
            GsmeUseCase.GCS25a,
            "0700 09 09" + period + "23 00",
            "0700 09 01" + period + "02 23 00 01"),
        seed(GsmeUseCase.GCS39, GasSupplier.supply(1)),
        seed(GsmeUseCase.CS10a, "0709 01 00 13 0000" + NOW + "ffffffff 00 0000"));
  }

  private static byte[] seed(GsmeUseCase useCase, String... components) {
    return Step.join(new Step(TABLE.indexOf(useCase), Gbz.payload(components)));
  }
}
