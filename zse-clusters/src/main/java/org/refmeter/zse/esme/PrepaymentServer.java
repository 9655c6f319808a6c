package org.refmeter.zse.esme;

import static org.refmeter.core.billing.payment.Account.Balance.EMERGENCY_CREDIT;
import static org.refmeter.core.billing.payment.Account.Balance.EMERGENCY_CREDIT_USED;
import static org.refmeter.core.billing.payment.Account.Balance.METER;
import static org.refmeter.zse.esme.Usage.Total.COST;
import static org.refmeter.zse.zcl.ZclType.MAP8;
import static org.refmeter.zse.zcl.ZclType.UINT48;

import org.refmeter.core.billing.payment.Account;
import org.refmeter.core.billing.payment.Payment;
import org.refmeter.core.billing.payment.PaymentSettings;
import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.zse.server.KeypadTopUps;
import org.refmeter.zse.server.MeterCodes;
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
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/** The Prepayment cluster. Money is in millipence. */
final class PrepaymentServer extends Cluster implements Publisher {
  private static final int CONFIGURATION = 0x0000;
  private static final int CREDIT_STATUS = 0x0003;

  /** A falling balance is published at each step of this size. A rising one always is. */
  private static final long TEN_PENCE = 10_000;

  // CreditStatus.
  private static final int CREDIT_OK = 0x01;
  private static final int LOW_CREDIT = 0x02;
  private static final int EMERGENCY_ENABLED = 0x04;
  private static final int EMERGENCY_AVAILABLE = 0x08;
  private static final int EMERGENCY_SELECTED = 0x10;
  private static final int EMERGENCY_IN_USE = 0x20;
  private static final int EXHAUSTED = 0x40;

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
    // spotless:off
    attributes
        .number(CREDIT_STATUS, MAP8, this::creditStatus)
        .number(0x0004, ZclType.UTC, meter.clock::now)                   // The credit's time
        .series(0x051C, 9, 2, UINT48, back -> usage.day(COST, back))
        .series(0x0530, 6, 2, UINT48, back -> usage.week(COST, back))
        .series(0x0540, 14, 2, UINT48, back -> usage.month(COST, back));
    // spotless:on
    PrepaymentAttributes.addCostFormat(
        attributes, () -> MeterCodes.currency(meter.tariff.currency().active()));
    PrepaymentAttributes.add(attributes, payment);
  }

  @Override
  public void publishChanges(boolean settingsChanged) {
    long now = account.get(METER) + account.get(EMERGENCY_CREDIT);
    if (!settingsChanged && now == creditSeen) {
      return;
    }
    long status = ((long) PrepaymentAttributes.configuration(settings) << 8) | creditStatus();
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
      case GET_TOP_UP_LOG:
        return logs.payments.sendTopUps(request, sender);
      case GET_PREPAY_SNAPSHOT:
        return logs.sendSnapshot(request, sender);
      case GET_DEBT_REPAYMENT_LOG:
        return logs.payments.sendDebtPayments(request, sender);
      default:
        return ZclStatus.UNSUPPORTED_CLUSTER_COMMAND;
    }
  }

  /** PECS01. */
  private int topUp(ByteView code, Peer sender) {
    boolean done = topUps.enter(code);
    PpmidCommand.TOP_UP.record(meter, done);
    return send(topUps.answer(begin(ZseCommand.CONSUMER_TOP_UP_RESPONSE, sender)));
  }

  private long creditStatus() {
    if (!settings.mode.active().isPrepayment()) {
      return CREDIT_OK;
    }
    long emergency = account.get(EMERGENCY_CREDIT);
    boolean exhausted = payment.watch.isOutOfCredit();
    int bits =
        flag(exhausted, EXHAUSTED) | (exhausted || payment.watch.isLow() ? LOW_CREDIT : CREDIT_OK);
    bits |= flag(settings.emergencyCreditLimit.active().isSet(), EMERGENCY_ENABLED);
    bits |= flag(payment.isEmergencyCreditAvailable(), EMERGENCY_AVAILABLE);
    bits |= flag(emergency > 0, EMERGENCY_SELECTED);
    return bits | flag(emergency > 0 && account.get(EMERGENCY_CREDIT_USED) > 0, EMERGENCY_IN_USE);
  }

  private static int flag(boolean condition, int bit) {
    return condition ? bit : 0;
  }
}
