package org.refmeter.core.keypad;

import org.refmeter.core.billing.payment.Utrn;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;

/** The latest of one kind of thing that the household has asked of a meter, and how it stands. */
public final class Request {
  /** Each has the words that the keypad shows. */
  public enum Outcome {
    NONE(""),
    MISTYPED("mistyped"),
    NOT_JOINED("not joined"),
    /** It has yet to leave the keypad. */
    DUE("sending"),
    SENT("waiting for the meter"),
    UNANSWERED("no answer"),
    ACCEPTED("accepted"),
    REFUSED("refused"),
    USED_ALREADY("used already"),
    TOO_LARGE("too large"),
    BALANCE_TOO_HIGH("balance too high"),
    LOCKED("meter locked");

    final String words;

    Outcome(String words) {
      this.words = words;
    }
  }

  int changes;

  private final ByteWriter code = new ByteWriter(Utrn.DIGITS);
  private final ByteView view = new ByteView();
  private Outcome outcome = Outcome.NONE;

  public Outcome outcome() {
    return outcome;
  }

  public void setOutcome(Outcome outcome) {
    this.outcome = outcome;
    changes++;
  }

  /** A top-up's twenty digits, in ASCII. */
  public ByteView code() {
    return code.written(view);
  }

  void make(ByteView digits) {
    code.reset().bytes(digits);
    setOutcome(Outcome.DUE);
  }
}
