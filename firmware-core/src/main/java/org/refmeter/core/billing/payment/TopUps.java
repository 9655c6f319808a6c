package org.refmeter.core.billing.payment;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.billing.BillingEvent;
import org.refmeter.core.billing.BillingRegion;
import org.refmeter.core.gbcs.Identity;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.TrustAnchors;
import org.refmeter.core.gbcs.event.AlertQueue;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.MessageCipher;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.clock.Lockout;

/** Checks and applies top-up codes, from the supplier or from the keypad (GBCS 14.4 and 14.6). */
public final class TopUps {
  /** What the response to a typed top-up must say, where it says more than that it worked. */
  public interface Receipt {
    ByteView of(long millipence);
  }

  public final UtrnCounters counters;

  private final Payment payment;
  private final Identity identity;
  private final TrustAnchors anchors;
  private final MessageCipher cipher;
  private final DeviceClock clock;
  private final Events events;
  private final AlertQueue alerts;
  private final Lockout lockout;
  private final Header command = new Header();
  private final ByteView nothing = new ByteView();
  private Receipt receipt = millipence -> nothing;
  private @Nullable Refusal refusal;

  public TopUps(
      Activation.Context context,
      Payment payment,
      Identity identity,
      TrustAnchors anchors,
      MessageCipher cipher,
      AlertQueue alerts) {
    this.payment = payment;
    this.identity = identity;
    this.anchors = anchors;
    this.cipher = cipher;
    this.alerts = alerts;
    clock = context.clock;
    events = context.events;
    counters = new UtrnCounters(context.store);
    lockout = new Lockout(context.store, BillingRegion.UTRN_LOCKOUT, clock);
  }

  @StartUp
  public void setReceipt(Receipt receipt) {
    this.receipt = receipt;
  }

  /** Returns null if the token is good for this originator counter. Changes nothing. */
  @Nullable
  public Refusal check(long token, long originatorCounter) {
    if (token == Utrn.MALFORMED) {
      return Refusal.TOP_UP_MALFORMED;
    }
    long millipence = Utrn.millipence(token);
    if (millipence > payment.settings.maximumTopUp.active().get()) {
      return Refusal.TOP_UP_TOO_LARGE;
    }
    if (payment.account.get(Account.Balance.METER) + millipence
        > payment.settings.maximumBalance.active().get()) {
      return Refusal.TOP_UP_OVER_MAXIMUM_BALANCE;
    }
    if (!counters.isFresh(originatorCounter >>> 32)) {
      return Refusal.TOP_UP_REPEATED;
    }
    Certificate supplier = anchors.get(AnchorCell.SUPPLIER_TOPUP_KA);
    command.set(Header.COMMAND, originatorCounter, supplier.entityId(), identity.entityId(), 0);
    boolean authentic =
        anchors.allowsTopUps()
            && cipher.topUpMac(command, supplier.publicKey(), token) == (token & 0xFFFFFFFFL);
    return authentic ? null : Refusal.TOP_UP_NOT_AUTHENTIC;
  }

  /** For a token that has passed {@link #check}. */
  public void apply(long token, long originatorCounter) {
    counters.add(originatorCounter >>> 32);
    payment.topUp(Utrn.millipence(token));
  }

  /**
   * Takes a code that was typed in. A slip that the check digit catches alerts nobody, nor does the
   * wrong mode.
   */
  public boolean enter(ByteView digits) {
    refusal = null;
    if (lockout.isLocked()) {
      events.raise(BillingEvent.TOP_UP_LOCKED_OUT);
      return false;
    }
    if (digits.length() != Utrn.DIGITS || Utrn.checkDigit(digits) != digits.u8(Utrn.DIGITS - 1)) {
      refusal = Refusal.TOP_UP_MALFORMED;
      return false;
    }
    if (!payment.takesTopUps()) {
      refusal = Refusal.TOP_UP_IN_CREDIT_MODE;
      return false;
    }
    long token = Utrn.token(digits);
    long counter = Utrn.counter(token, counters.highest());
    long originatorCounter = counter < 0 ? 0 : counter << 32;
    refusal = check(token, originatorCounter);
    if (refusal != null) {
      refusal.raise(events);
      if (lockout.failed()) {
        events.raise(BillingEvent.TOP_UP_ENTRY_SUSPENDED);
      }
      return false;
    }
    lockout.succeeded();
    apply(token, originatorCounter);
    alerts.addTopUpResponse(originatorCounter, clock.now(), receipt.of(Utrn.millipence(token)));
    events.raise(BillingEvent.CREDIT_ADDED_LOCALLY);
    return true;
  }

  /** Why {@link #enter} has just failed, or null if that was because entry is locked. */
  @Nullable
  public Refusal lastRefusal() {
    return refusal;
  }
}
