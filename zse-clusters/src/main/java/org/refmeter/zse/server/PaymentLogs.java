package org.refmeter.zse.server;

import org.refmeter.core.billing.payment.Payment;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.zse.zcl.Attributes;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** Answers the requests for top-ups and debt payments. */
public final class PaymentLogs {
  private static final int THIRD_DEBT = 2;
  private static final int ALL_DEBTS = 0xFF;

  private final Cluster cluster;
  private final Ring topUps;
  private final Ring debtPayments;
  private final Attributes.NumberSource earliest;
  private final ByteView entry = new ByteView();

  /** Whoever asks is given nothing from before the earliest time. */
  public PaymentLogs(Cluster cluster, Payment payment, Attributes.NumberSource earliest) {
    this(cluster, payment.topUps, payment.debts.payments, earliest);
  }

  /** Each entry has a time and an amount, in four bytes each. */
  public PaymentLogs(
      Cluster cluster, Ring topUps, Ring debtPayments, Attributes.NumberSource earliest) {
    this.cluster = cluster;
    this.topUps = topUps;
    this.debtPayments = debtPayments;
    this.earliest = earliest;
  }

  /** Returns a {@link ZclStatus}, which refuses any command but the requests for the two logs. */
  public int answer(ZseCommand command, Payload request, Peer to) {
    switch (command) {
      case GET_TOP_UP_LOG:
        return sendLog(ZseCommand.PUBLISH_TOP_UP_LOG, topUps, request, to);
      case GET_DEBT_REPAYMENT_LOG:
        return sendDebtPayments(request, to);
      default:
        return ZclStatus.UNSUPPORTED_CLUSTER_COMMAND;
    }
  }

  /** All that are kept, unasked (GBCS 10.4.2.5). */
  public int publishTopUps(Peer to) {
    ZseCommand push = ZseCommand.PUBLISH_TOP_UP_LOG;
    return sendLog(
        cluster.beginAcknowledged(push, to),
        topUps,
        topUps.end() - 1,
        topUps.size(),
        Long.MAX_VALUE);
  }

  /** One entry of the log, unasked (GBCS 10.4.2.6). */
  public int publishDebtPayment(long number, Peer to) {
    ZseCommand push = ZseCommand.PUBLISH_DEBT_LOG;
    return sendLog(cluster.beginAcknowledged(push, to), debtPayments, number, 1, Long.MAX_VALUE);
  }

  /** Only the debt that top-ups repay is logged. */
  private int sendDebtPayments(Payload request, Peer to) {
    int type = request.small("debtType");
    return type == THIRD_DEBT || type == ALL_DEBTS
        ? sendLog(ZseCommand.PUBLISH_DEBT_LOG, debtPayments, request, to)
        : ZclStatus.NOT_FOUND;
  }

  private int sendLog(ZseCommand answer, Ring log, Payload request, Peer to) {
    int wanted = request.small("count") == 0 ? log.size() : request.small("count");
    return sendLog(cluster.begin(answer, to), log, log.end() - 1, wanted, request.number("end"));
  }

  /** The latest first. The meter keeps neither a top-up's code, nor the debt left by a payment. */
  private int sendLog(LeWriter out, Ring log, long latest, int wanted, long until) {
    out.u8(0).u8(1);
    int count = 0;
    for (long number = latest; number >= log.first() && count < wanted; number--) {
      if (log.read(number, entry) && entry.u32(0) <= until && entry.u32(0) >= earliest.get()) {
        count++;
        if (log == topUps) {
          out.u8(0).u32(entry.u32(4)).u32(entry.u32(0));
        } else {
          out.u32(entry.u32(0)).u32(entry.u32(4)).u8(THIRD_DEBT).u32(-1);
        }
      }
    }
    return count == 0 ? ZclStatus.NOT_FOUND : cluster.send(out);
  }
}
