package org.refmeter.zse.gpf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.zse.gpf.BareProxy.DISPLAY;
import static org.refmeter.zse.gpf.BareProxy.HALF_HOUR;
import static org.refmeter.zse.gpf.BareProxy.METER;
import static org.refmeter.zse.gpf.BareProxy.MIDNIGHT;
import static org.refmeter.zse.gpf.BareProxy.le;
import static org.refmeter.zse.zcl.ClusterId.MESSAGING;
import static org.refmeter.zse.zcl.ClusterId.METERING;
import static org.refmeter.zse.zcl.ClusterId.PREPAYMENT;
import static org.refmeter.zse.zcl.ClusterId.PRICE;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.refmeter.core.gas.history.GasSnapshot;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.time.DateTimes;
import org.refmeter.zse.zcl.ClusterId;

/** What the gas proxy gives a display that is not ours, and what it keeps from it. */
class ProxyDisplayTest {
  private final BareProxy proxy = new BareProxy();

  @BeforeEach
  void mirrorTheMeter() {
    proxy.take(METER, METERING, 2, "190101");
    proxy.push(METERING, "08 01000000 080700 01 02");
  }

  @Test
  void onlyADeviceInItsLogMayReadAndNoneMayPushOrTopUp() {
    assertThat(read(METERING, "0603")).as("the device's type").containsExactly("010603001880");
    assertThat(read(METERING, "0000")).isEmpty();
    join();
    proxy.wake(MIDNIGHT, 0x1234, "");
    assertThat(read(METERING, "0000")).containsExactly("0100000025341200000000");
    assertThat(proxy.take(DISPLAY, METERING, 2, "190101")).isEmpty();
    assertThat(proxy.take(DISPLAY, METERING, 3, "18010A 000025 000000000000")).isEmpty();
    assertThat(proxy.take(DISPLAY, PREPAYMENT, 3, "110104 02 0131")).isEmpty();
    assertThat(proxy.take(METER, PRICE, 2, "110100 00")).isEmpty();

    Ring log = proxy.hub.proxy.events.securityLog();
    ByteView entry = new ByteView();
    int refusals = 0;
    for (long number = log.first(); log.read(number, entry); number++) {
      refusals += entry.u16(4) == 0x8F3D ? 1 : 0;
    }
    assertThat(refusals).isEqualTo(5);
  }

  @Test
  void aDisplayThatBoundEarlyIsToldOnceItIsJoinedAndThenOfEachChange() {
    proxy.bind(METERING, 3);
    proxy.bind(MESSAGING, 2);
    proxy.wake(MIDNIGHT, 5, "");
    assertThat(proxy.published()).isEmpty();
    join();
    assertThat(proxy.published()).singleElement().asString().startsWith("0A000025050000000000");
    assertThat(proxy.published()).isEmpty();

    proxy.hub.proxy.terms.details.message.set(ByteView.of(new byte[] {'H', 'i'}));
    assertThat(proxy.published()).singleElement().asString().startsWith("00").contains("024869");
    proxy.hub.proxy.deviceLog.remove(DISPLAY);
    proxy.wake(MIDNIGHT + HALF_HOUR, 6, "");
    assertThat(proxy.published()).isEmpty();
  }

  @Test
  void anEventThatTheMeterMarksForTheHanIsPassedOnAndItsLogCanBeRead() {
    proxy.bind(ClusterId.EVENTS, 2);
    join();
    proxy.at(MIDNIGHT);
    proxy.published();
    String time = le(4, MIDNIGHT);
    proxy.push(ClusterId.EVENTS, "00 00 0D81" + time + "01 00");
    proxy.push(ClusterId.EVENTS, "00 03 5481" + time + "00 00");
    proxy.push(ClusterId.EVENTS, "00 03 AA81" + le(4, MIDNIGHT - 9000) + "01 00");

    assertThat(proxy.published()).containsExactly("00" + "030D81" + time + "0100");
    assertThat(proxy.take(DISPLAY, ClusterId.EVENTS, 2, "110100 03 0000 00000000 FFFFFFFF 00 0000"))
        .containsExactly(
            "01"
                + "0200000120"
                + "03AA81"
                + le(4, MIDNIGHT - 9000)
                + "00"
                + "035481"
                + time
                + "00");
  }

  /** The month and the week both turn at this midnight. */
  @Test
  void historyIsWorkedOutFromTodaysTotals() {
    join();
    proxy.wake(
        MIDNIGHT - 2 * HALF_HOUR,
        0,
        "010C22" + le(3, 100) + "300C22" + le(3, 700) + "400C23" + le(4, 3000));
    proxy.wake(MIDNIGHT - HALF_HOUR, 0, "010C22" + le(3, 120));
    proxy.wake(MIDNIGHT, 0, "010C22" + le(3, 150));
    proxy.wake(MIDNIGHT + HALF_HOUR, 0, "010C22" + le(3, 4));

    assertThat(read(METERING, "010C 030C 300C 320C 400C 420C 200C"))
        .containsExactly(
            "01"
                + "010C0022"
                + le(3, 4)
                + "030C0022"
                + le(3, 150)
                + "300C0022"
                + le(3, 4)
                + "320C0022"
                + le(3, 750)
                + "400C0023"
                + le(4, 4)
                + "420C0023"
                + le(4, 3050)
                + "200C0022FFFFFF");
  }

  @Test
  void nothingIsGivenFromBeforeAChangeOfTenancyOrFromTheEndOfAPeriod() {
    join();
    for (long half = -2; half <= 2; half++) {
      proxy.wake(
          MIDNIGHT + half * HALF_HOUR,
          100 + 10 * half + half * half,
          "010C22" + le(3, half == 0 ? 0 : 9));
      proxy.push(METERING, "0B 02 0000 00008000");
      proxy.answer(METERING, 8, "0B088B");
    }
    proxy.hub.proxy.logs.registers.begin(MIDNIGHT, 1, GasSnapshot.DAILY);
    proxy.hub.proxy.logs.registers.keep();
    assertThat(ask("06 00000000" + le(4, MIDNIGHT) + "00 01000000")).containsExactly("0B068B");
    assertThat(ask("06 00000000" + le(4, MIDNIGHT + 1) + "00 01000000").get(0))
        .startsWith("0601000000");
    assertThat(ask("00 00 00000000 09").get(0))
        .endsWith("04" + "0D0000" + "0B0000" + "090000" + "070000");

    ByteWriter date = new ByteWriter(DateTimes.SIZE);
    DateTimes.write(MIDNIGHT + HALF_HOUR, date);
    proxy.hub.proxy.tenancy.setDate(ByteView.of(date.array()));
    assertThat(ask("00 00 00000000 09").get(0)).endsWith("01" + "0D0000");
    assertThat(ask("08 0000 00000000 00 0900").get(0)).endsWith("0100" + "0D0000");
    assertThat(ask("06 00000000 FFFFFFFF 00 01000000")).containsExactly("0B068B");
    assertThat(read(METERING, "010C 030C"))
        .containsExactly("01" + "010C0022FFFFFF" + "030C0022FFFFFF");
  }

  private void join() {
    proxy.hub.proxy.deviceLog.add(DISPLAY, DeviceType.TYPE_2);
  }

  private List<String> read(int cluster, String attributes) {
    return proxy.take(DISPLAY, cluster, 3, "100100" + attributes);
  }

  private List<String> ask(String command) {
    return proxy.take(DISPLAY, METERING, 3, "1101" + command);
  }
}
