package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.stream.Stream;
import org.refmeter.bench.fuzz.Step;
import org.refmeter.bench.fuzz.Target;
import org.refmeter.core.billing.payment.Account;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.zse.gsme.GsmeUseCase;

/** Fuzzes a gas meter's HAN side, with frames from its own hub under the right key. */
public final class GasHanTarget {
  // A step's kind. Its bytes are a cluster's id, and a ZCL frame.
  private static final int TO_ENDPOINT = 3;
  private static final int IN_A_WAKE = 4;
  private static final int INPUTS_PER_METER = 200;

  private GasSupplier supplier;
  private ScriptedHub hub;
  private int inputs;

  private GasHanTarget() {}

  public static Target target() {
    return new Target(
        Stream.of(
                Step.of(
                    1 | IN_A_WAKE, "0702 110109 02 F3FFE000 00000000 00000000 C0020000 00000000"),
                Step.of(IN_A_WAKE, "0702 110101 0800"),
                Step.of(1, "0702 110102 0800"),
                Step.of(1, "0702 000100 0000 1400 0703 010C"),
                Step.of(1, "0702 000106 00 0000 25 0100 0200 010000000000"),
                Step.of(1, "0702 010106 00000000 FFFFFFFF 00 FFFFFFFF"),
                Step.of(1, "0702 010108 0000 00000000 00 FFFF"),
                Step.of(1, "0702 10010B 0A7E"),
                Step.of(1, "0705 010104 02 0131"),
                Step.of(1, "0705 01010A FFFFFFFF 00 02"),
                Step.of(1, "0709 010100 13 0000 00000000 FFFFFFFF 00 0000"),
                Step.of(2, "0704 090101 3412 02 01 DD00000000"),
                Step.of(2, "0704 190102 3412 00"),
                Step.of(2 | IN_A_WAKE, "0704 190100 3412 02 DC05"),
                Step.of(2, "000A 180101 0000 00 E2 01000000"),
                Step.of(2, "0019 190100 00 64"),
                Step.of(2, "0800 190103 01 00 0200"))
            .map(Step::join),
        new GasHanTarget()::take);
  }

  private void take(byte[] input) {
    if (inputs++ % INPUTS_PER_METER == 0) {
      supplier = new GasSupplier();
      hub = supplier.meter.fitRadio();
      supplier.joinProxy(hub.radio.hub);
      supplier.order(GsmeUseCase.GCS39, GasSupplier.supply(1));
    }
    BareGasMeter meter = supplier.meter;
    hub.isSilent = true; // It takes only frames that it knows.
    for (Step step : Step.split(input)) {
      if ((step.kind() & IN_A_WAKE) != 0) {
        meter.firmware.wakeRadio();
        meter.settle();
      }
      hub.radio.stayAwake(true);
      byte[] frame = step.upTo(ApsMessage.MAX_PAYLOAD);
      hub.send(
          hub.radio.hub,
          (step.u8(0) << 8) | step.u8(1),
          ScriptedHub.INTERFACE + (step.kind() & TO_ENDPOINT),
          HexFormat.of().formatHex(frame, Math.min(2, frame.length), frame.length));
      meter.settle();
    }
    meter.sleep(300);
    assertThat(hub.radio.isListening()).as("it is asleep again").isFalse();

    hub.isSilent = false;
    hub.heard.clear();
    meter.sleep(1500); // As far as the half hour.
    assertThat(supplier.attribute(GsmeUseCase.GCS33, "0702", 0x0014)).as("still armed").isOne();
    assertThat(meter.state.payment.account.get(Account.Balance.METER)).isZero();
  }
}
