package org.refmeter.bench.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.stream.Stream;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.zse.gpf.BareProxy;
import org.refmeter.zse.zcl.ClusterId;

/** Fuzzes the gas proxy's HAN side, from a gas meter that has the mirror and from a display. */
final class MirrorTarget {
  // A step's kind. Its bytes are the low byte of a cluster's id, and a ZCL frame.
  private static final int FROM_DISPLAY = 1;
  private static final int TO_INTERFACE = 2;
  private static final int ANSWERS = 4;
  private static final int HALF_AN_HOUR_ON = 8;

  private final BareProxy proxy = new BareProxy();

  private MirrorTarget() {
    proxy.hub.proxy.deviceLog.add(BareProxy.DISPLAY, DeviceType.TYPE_2);
  }

  static Target target() {
    String snapshot = "07000000 80D6AE31 02 00 01 01000000";
    return new Target(
        Stream.of(
            Step.join(
                Step.of(
                    HALF_AN_HOUR_ON,
                    "02 18010A 0000 25 100000000000 010C 22 090000 0703 41 0131 FEFF 30 01"),
                Step.of(0, "02 19010B 02 0000 00008000"),
                Step.of(ANSWERS, "02 190107 0000 80D6AE31 00 0807 0200 010000 FFFFFF")),
            Step.join(
                Step.of(0, "02 19010B 02 0000 00004000"),
                Step.of(
                    ANSWERS,
                    "02 190106" + snapshot + "06 010000000000 01 020000000000 11 030000000000")),
            Step.join(Step.of(0, "05 190101" + snapshot + "00" + "01000000".repeat(6))),
            Step.join(Step.of(0, "05 190105 00 01" + "0131 01000000 80D6AE31".repeat(9))),
            Step.join(Step.of(0, "05 190106 00 01" + "80D6AE31 01000000 02 00000000".repeat(12))),
            Step.join(Step.of(0, "09 190100 03 1F8F 80D6AE31 00 FE" + "00".repeat(254))),
            Step.join(Step.of(0, "09 190101 0100 00 01 10" + "04 3D8F 80D6AE31 00".repeat(180))),
            Step.join(Step.of(FROM_DISPLAY, "02 110108 0100 00000000 00 FFFF")),
            Step.join(Step.of(FROM_DISPLAY, "05 100100 1C05 4005 0100")),
            Step.join(Step.of(FROM_DISPLAY | TO_INTERFACE, "07 110101 FFFFFFFF FFFFFFFF 01 00"))),
        new MirrorTarget()::take);
  }

  private void take(byte[] input) {
    proxy.take(BareProxy.METER, ClusterId.METERING, 2, "190101");
    for (Step step : Step.split(input)) {
      proxy.at(proxy.hub.clock.now() + ((step.kind() & HALF_AN_HOUR_ON) == 0 ? 0 : 1800));
      proxy.published();
      String frame =
          HexFormat.of()
              .formatHex(step.upTo(ApsMessage.MAX_PAYLOAD))
              .substring(Math.min(2, 2 * step.bytes().length));
      if ((step.kind() & ANSWERS) != 0) {
        frame = frame.replaceFirst("(..)..", "$1" + proxy.lastSequence);
      }
      boolean isDisplay = (step.kind() & FROM_DISPLAY) != 0;
      long register = proxy.hub.proxy.mirrored.get(ClusterId.METERING, 0);
      proxy.take(
          isDisplay ? BareProxy.DISPLAY : BareProxy.METER,
          0x0700 + step.u8(0) % 16,
          (step.kind() & TO_INTERFACE) == 0 ? 3 : 2,
          frame);
      if (isDisplay) {
        assertThat(proxy.hub.proxy.mirrored.get(ClusterId.METERING, 0)).isEqualTo(register);
      }
    }
    Ring profile = proxy.hub.proxy.logs.profile;
    assertThat(profile.byTime.latestUpTo(proxy.hub.clock.now() + 120)).isEqualTo(profile.end() - 1);
  }
}
