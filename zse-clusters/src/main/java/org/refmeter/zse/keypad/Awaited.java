package org.refmeter.zse.keypad;

import org.refmeter.core.keypad.Request;
import org.refmeter.core.keypad.Request.Outcome;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zse.zcl.ZclStatus;

/** A request, and its wait for the meter. An answer that comes late is still shown. */
final class Awaited {
  /** By the Result Type of a Consumer Top Up Response. From 0x10 on, each is a success. */
  private static final Outcome[] RESULTS = {
    Outcome.ACCEPTED,
    Outcome.REFUSED,
    Outcome.USED_ALREADY,
    Outcome.REFUSED,
    Outcome.BALANCE_TOO_HIGH,
    Outcome.LOCKED,
    Outcome.TOO_LARGE
  };

  private static final int ACCEPTED_SUPPLY_ON = 0x10;
  private static final int ACCEPTED_SUPPLY_ARMED = 0x12;

  final Request request;

  private final long patienceMillis;
  private long giveUpAt = Task.NEVER;
  private boolean gaveUp;

  Awaited(Request request, long patienceMillis) {
    this.request = request;
    this.patienceMillis = patienceMillis;
  }

  /** Returns true if it has yet to be sent. One that cannot be sent in time never is. */
  boolean isDue(long nowMillis) {
    boolean due = request.outcome() == Outcome.DUE;
    if (!due && request.outcome() != Outcome.SENT) {
      giveUpAt = Task.NEVER;
    } else if (giveUpAt == Task.NEVER) {
      giveUpAt = nowMillis + patienceMillis;
    } else if (nowMillis >= giveUpAt) {
      giveUpAt = Task.NEVER;
      gaveUp = true;
      request.setOutcome(Outcome.UNANSWERED);
      return false;
    }
    return due;
  }

  long wakeAt() {
    return giveUpAt;
  }

  /** True, once, after a wait has run out. */
  boolean takeSilence() {
    boolean was = gaveUp;
    gaveUp = false;
    return was;
  }

  void sent(long nowMillis) {
    giveUpAt = nowMillis + patienceMillis;
    request.setOutcome(Outcome.SENT);
  }

  void takeTopUpResult(int result) {
    boolean accepted = result >= ACCEPTED_SUPPLY_ON && result <= ACCEPTED_SUPPLY_ARMED;
    end(accepted ? Outcome.ACCEPTED : result < RESULTS.length ? RESULTS[result] : Outcome.REFUSED);
  }

  /** That of a Default Response. */
  void takeStatus(int status) {
    end(status == ZclStatus.SUCCESS ? Outcome.ACCEPTED : Outcome.REFUSED);
  }

  private void end(Outcome outcome) {
    if (request.outcome() == Outcome.SENT || request.outcome() == Outcome.UNANSWERED) {
      request.setOutcome(outcome);
    }
  }
}
