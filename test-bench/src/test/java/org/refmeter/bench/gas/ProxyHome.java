package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import org.refmeter.bench.hub.BareHub;
import org.refmeter.core.gas.history.GasLogs;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.log.HanDeviceType;
import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.core.hub.proxy.MirroredValues;
import org.refmeter.core.hub.proxy.ProxyLogs;
import org.refmeter.core.hub.proxy.SnapshotCopies;
import org.refmeter.core.hub.routing.Mailbox;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.port.SecureElement;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.ZclType;

/** A hub and a gas meter with no radio between them. This plays the tunnel, and the mirror. */
final class ProxyHome {
  static final long PROXY = 0x00DB1234567890A3L;
  static final long KEYPAD = 0x00DB1234567890A4L;

  // Their slots in the hub's log.
  static final int METER_SLOT = 0;
  static final int KEYPAD_SLOT = 1;

  final BareHub hub = new BareHub();
  final BareGasMeter meter;

  private int relayed;

  ProxyHome(BareGasMeter meter, SecureElement keys, Function<AnchorCell, Certificate> anchors) {
    this.meter = meter;
    hub.keys = keys;
    hub.proxyAnchors = anchors;
    hub.wanTimeAtZero = meter.now();
    hub.manufacture(0x00DB1234567890A2L, PROXY, cell -> null);
    hub.powerUp();
    ByteView code = ByteView.of(new byte[ChfDeviceLog.KEY_SIZE]);
    hub.log().add(BareGasMeter.ID, HanDeviceType.GSME, code);
    hub.log().add(KEYPAD, HanDeviceType.PPMID, code);
    hub.settle();
    hub.alerts.clear();
  }

  GasProxy proxy() {
    return hub.firmware.hub().proxy;
  }

  Mailbox buffer() {
    return hub.firmware.router().mailbox(METER_SLOT);
  }

  /** Time passes for both, and the meter does not wake its radio. */
  void pass(long seconds) {
    meter.burn(0, seconds);
    hub.skip(seconds);
  }

  /** The meter takes the next frame and says so, but nothing that it sends is relayed yet. */
  byte[] fetch() {
    byte[] frame = buffer().fetch(0).toArray();
    buffer().answered(buffer().sequence(), true, 0);
    return frame;
  }

  /** The meter fetches all that waits, and sends all that it has. */
  void wake() {
    while (buffer().waiting() > 0) {
      meter.ask(fetch());
    }
    for (; relayed < meter.sent.size(); relayed++) {
      fromMeter(meter.sent.get(relayed));
    }
  }

  void fromMeter(byte[] message) {
    assertThat(hub.firmware.router().takeFrom(METER_SLOT, ByteView.of(message))).isTrue();
    hub.settle();
  }

  void deliver(byte[] command) {
    hub.ask(command);
    wake();
  }

  /** The codes of the proxy's GBZ alerts since this was last asked. */
  List<Integer> takeAlerts() {
    hub.settle();
    List<Integer> codes =
        hub.alerts.stream()
            .map(BareHub::parse)
            .filter(alert -> alert.header.originator == PROXY)
            .map(alert -> alert.payload.u16(3))
            .toList();
    hub.alerts.clear();
    return codes;
  }

  /** Copies the meter's logs, as its pushes would. */
  void mirrorLogs() {
    GasLogs logs = meter.state.logs;
    ProxyLogs copies = proxy().logs;
    copy(logs.profile, copies.profile);
    copy(logs.dailyReads, copies.registers.daily);
    copy(logs.dailyBalances, copies.balances.daily);
    for (SnapshotCopies half : List.of(copies.registers, copies.balances)) {
      copy(logs.bills, half.bills);
      copy(logs.changes, half.changes);
    }
    copy(meter.state.payment.topUps, copies.topUps);
    copy(meter.state.payment.debts.payments, copies.debtPayments);
    copy(meter.state.events.eventLog(), copies.meterEvents);
    copy(meter.state.events.securityLog(), copies.meterSecurityEvents);
  }

  /**
   * Keeps the Metering and Prepayment attributes in the meter's answers, as if it had pushed them.
   */
  void mirrorAttributes(List<Gbz.Answer> answers) {
    MirroredValues values = proxy().mirrored;
    ByteView text = new ByteView();
    for (Gbz.Answer answer : answers) {
      boolean isMirrored =
          answer.command() == 1
              && (answer.control() & 1) == 0
              && answer.cluster() != ClusterId.PRICE;
      for (LeReader in = new LeReader().open(BareHub.bytes(answer.fields()));
          isMirrored && in.remaining() > 0; ) {
        int id = in.u16();
        assertThat(in.u8()).isZero();
        long number = ZclType.read(in.u8(), in, text);
        if (text.isEmpty()) {
          values.put(answer.cluster(), id, number);
        } else {
          (id == 0x0307 ? values.mprn : values.version).set(text);
        }
      }
    }
  }

  private void copy(Ring from, Ring to) {
    ByteView entry = new ByteView();
    for (long number = from.first(); from.read(number, entry); number++) {
      to.begin().bytes(entry);
      to.append();
      proxy().store.commit();
    }
  }
}
