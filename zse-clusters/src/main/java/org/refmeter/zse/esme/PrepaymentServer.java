package org.refmeter.zse.esme;

import static org.refmeter.core.billing.payment.Account.Balance.EMERGENCY_CREDIT;
import static org.refmeter.core.billing.payment.Account.Balance.METER;

import org.refmeter.core.billing.payment.Account;
import org.refmeter.core.billing.payment.Payment;
import org.refmeter.core.billing.payment.PaymentSettings;
import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.zse.server.KeypadTopUps;
import org.refmeter.zse.server.Partners;
import org.refmeter.zse.server.PrepaymentAttributes;
import org.refmeter.zse.server.Publisher;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** The Prepayment cluster. Money is in millipence. */
final class PrepaymentServer extends Cluster implements Publisher {
  private static final int CONFIGURATION = 0x0000;
  private static final int CREDIT_STATUS = 0x0003;

  /** A falling balance is published at each step of this size. A rising one always is. */
  private static final long TEN_PENCE = 10_000;

  private final Meter meter;
  private final Partners partners;
  private final Payment payment;
  private final Account account;
  private final PaymentSettings settings;
  private final KeypadTopUps topUps;
  private final PrepaymentLogs logs;
  private final Partners.Telling credit = to -> report(CONFIGURATION, CREDIT_STATUS, to);
  private long creditSeen;
  private long creditTold;
  private long statusTold;

  PrepaymentServer(ZclNode node, int endpoint, Meter meter, Partners partners, Usage usage) {
    super(node, ClusterId.PREPAYMENT, Side.SERVER, endpoint);
    this.meter = meter;
    this.partners = partners;
    payment = meter.payment;
    account = payment.account;
    settings = payment.settings;
    logs = new PrepaymentLogs(this, meter);
    topUps = new KeypadTopUps(meter);
    PrepaymentAttributes.addStatus(attributes, meter);
    PrepaymentAttributes.addCosts(attributes, meter, usage.totals, Usage.CHARGED);
    PrepaymentAttributes.add(attributes, payment);
  }

  @Override
  public void publishChanges(boolean settingsChanged) {
    long now = account.get(METER) + account.get(EMERGENCY_CREDIT);
    if (!settingsChanged && now == creditSeen) {
      return;
    }
    long status =
        ((long) PrepaymentAttributes.configuration(settings) << 8)
            | PrepaymentAttributes.creditStatus(payment);
    if (status != statusTold || now > creditSeen || now <= creditTold - TEN_PENCE) {
      statusTold = status;
      creditTold = now;
      partners.publish(this, credit);
    }
    creditSeen = now;
  }

  @Override
  public void welcome(int slot) {
    partners.tell(slot, this, credit);
  }

  @Override
  protected int command(ZseCommand command, Payload request, Peer sender) {
    switch (command) {
      case CONSUMER_TOP_UP:
        return topUp(request.text("code"), sender);
      case SELECT_EMERGENCY_CREDIT:
        boolean done = payment.activateEmergencyCredit();
        PpmidCommand.EMERGENCY_CREDIT.record(meter, done);
        return done ? ZclStatus.SUCCESS : ZclStatus.FAILURE;
      case GET_PREPAY_SNAPSHOT:
        return logs.sendSnapshot(request, sender);
      default:
        return logs.payments.answer(command, request, sender);
    }
  }

  /** PECS01. */
  private int topUp(ByteView code, Peer sender) {
    boolean done = topUps.enter(code);
    PpmidCommand.TOP_UP.record(meter, done);
    return send(topUps.answer(begin(ZseCommand.CONSUMER_TOP_UP_RESPONSE, sender)));
  }
}
