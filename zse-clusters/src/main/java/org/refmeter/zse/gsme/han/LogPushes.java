package org.refmeter.zse.gsme.han;

import java.util.Arrays;
import org.refmeter.core.gas.GasRegion;
import org.refmeter.core.gas.history.GasLogs;
import org.refmeter.core.gas.history.GasSnapshot;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.zse.gsme.GasEvents;
import org.refmeter.zse.gsme.GasPrepayment;
import org.refmeter.zse.gsme.GasSnapshots;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclFrame;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * Publishes each entry of the meter's logs to its mirror, oldest first (GBCS 10.4.2.1 to 10.4.2.7).
 * How far the mirror has got is stored, so that neither a cut nor an outage leaves an entry out.
 */
final class LogPushes {
  private enum Log {
    DAILY_READS,
    DAILY_BALANCES,
    BILLS,
    BILL_BALANCES,
    CHANGES,
    CHANGE_BALANCES,
    TOP_UPS,
    DEBT_PAYMENTS,
    EVENTS,
    SECURITY_EVENTS
  }

  private static final Log[] LOGS = Log.values();

  /** So that a hub which has gone is not sent a month of logs before that is noticed. */
  private static final int IN_A_ROUND = 8;

  // The proxy's id, then for each log the number of the first entry that it lacks.
  private static final int PROXY = 0;
  private static final int DELIVERED = PROXY + 8;

  private final Cluster metering;
  private final GasPrepayment prepayment;
  private final Cluster events;
  private final Region state;
  private final Ring[] rings;
  private final long[] sent = new long[LOGS.length];
  private final GasSnapshot snapshot = new GasSnapshot();
  private final ByteView entry = snapshot.row;
  private int room = IN_A_ROUND;
  private boolean awaitsAnswer;

  LogPushes(GasMeter meter, Cluster metering, GasPrepayment prepayment, Cluster events) {
    this.metering = metering;
    this.prepayment = prepayment;
    this.events = events;
    state = meter.store.region(GasRegion.PUSHED, DELIVERED + 8 * LOGS.length);
    GasLogs logs = meter.logs;
    rings =
        new Ring[] {
          logs.dailyReads,
          logs.dailyBalances,
          logs.bills,
          logs.bills,
          logs.changes,
          logs.changes,
          meter.payment.topUps,
          meter.payment.debts.payments,
          meter.events.eventLog(),
          meter.events.securityLog()
        };
  }

  /** Sends the next entry of a round. False at its end. */
  boolean push(Peer mirror) {
    if (state.i64(PROXY) != mirror.eui) {
      state.putI64(PROXY, mirror.eui);
      for (int log = 0; log < LOGS.length; log++) {
        state.putI64(DELIVERED + 8 * log, 0);
      }
    }
    for (int log = 0; log < LOGS.length && room > 0; log++) {
      long number =
          Math.max(rings[log].first(), Math.max(sent[log], state.i64(DELIVERED + 8 * log)));
      if (number < rings[log].end()) {
        room--;
        sent[log] = LOGS[log] == Log.TOP_UPS ? rings[log].end() : number + 1;
        awaitsAnswer =
            rings[log].read(number, entry)
                && publish(LOGS[log], number, mirror) != ZclStatus.NOT_FOUND;
        return true;
      }
    }
    return false;
  }

  /** An entry that is lost must not be overtaken, so each waits for the last one's answer. */
  boolean awaitsAnswer() {
    return awaitsAnswer;
  }

  /** Takes a Default Response from the hub. Even a refusal shows that the entry arrived. */
  void answered(ZclFrame frame) {
    ZseCommand command =
        frame.payload.isEmpty()
            ? null
            : ZseCommand.find(frame.cluster, Side.SERVER, frame.payload.u8(0));
    awaitsAnswer &= command == null || command.isForMirrors() || frame.receiver() != Side.SERVER;
  }

  /** The mirror has this round's entries. Returns true if there may be more. */
  boolean delivered() {
    boolean wasFull = room == 0;
    for (int log = 0; log < LOGS.length; log++) {
      if (sent[log] != 0) {
        state.putI64(DELIVERED + 8 * log, sent[log]);
        state.requestCommit();
      }
    }
    resend();
    return wasFull;
  }

  /** The next round begins with the first entry that is not known to have arrived. */
  void resend() {
    Arrays.fill(sent, 0);
    awaitsAnswer = false;
    room = IN_A_ROUND;
  }

  private int publish(Log log, long number, Peer mirror) {
    switch (log) {
      case DAILY_READS:
      case BILLS:
      case CHANGES:
        LeWriter registers = metering.beginAcknowledged(ZseCommand.PUBLISH_SNAPSHOT, mirror);
        return metering.send(GasSnapshots.writeRegisters(snapshot, 1, registers));
      case TOP_UPS:
        return prepayment.logs.publishTopUps(mirror);
      case DEBT_PAYMENTS:
        return prepayment.logs.publishDebtPayment(number, mirror);
      case EVENTS:
      case SECURITY_EVENTS:
        LeWriter event = events.beginAcknowledged(ZseCommand.PUBLISH_EVENT, mirror);
        return events.send(GasEvents.writeEvent(log == Log.SECURITY_EVENTS, entry, event));
      default:
        LeWriter balances =
            prepayment.beginAcknowledged(ZseCommand.PUBLISH_PREPAY_SNAPSHOT, mirror);
        return prepayment.send(GasSnapshots.writeBalances(snapshot, 1, balances));
    }
  }
}
