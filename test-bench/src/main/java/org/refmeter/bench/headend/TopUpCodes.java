package org.refmeter.bench.headend;

import java.nio.charset.StandardCharsets;
import org.refmeter.bench.value.Argument;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.MeterItems;
import org.refmeter.bench.value.Parameter;
import org.refmeter.core.billing.payment.Utrn;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;

/** Makes the supplier's 20-digit top-up codes (GBCS 14.3). */
public final class TopUpCodes {
  private static final int PENCE_IN_A_POUND = 100;

  private final HeadEnd headEnd;

  public TopUpCodes(HeadEnd headEnd) {
    this.headEnd = headEnd;
  }

  /** A top-up's number is the high half of its originator counter. Takes either. */
  static long originatorCounter(long counter) {
    return counter >>> 32 == 0 ? counter << 32 : counter & -1L << 32;
  }

  /** The code to type on the meter for {@link Parameter#AMOUNT}. */
  public String code(long number, Arguments arguments) {
    return new String(
        digits(originatorCounter(number), arguments).toArray(), StandardCharsets.US_ASCII);
  }

  /** The same arguments, with a code if they are for a top-up and have none. */
  Arguments completing(Arguments given, UseCase useCase, Header command) {
    return useCase.is(UseCase.TOP_UP) && !given.has(MeterItems.TOP_UP_CODE)
        ? given.copy().with(MeterItems.TOP_UP_CODE, digits(command.counter, given))
        : given;
  }

  private ByteView digits(long originatorCounter, Arguments arguments) {
    Argument amount = arguments.get(Parameter.AMOUNT);
    long pence = amount.whole(amount.pounds(), 2, 0, (long) Utrn.MAX_VALUE * PENCE_IN_A_POUND);
    boolean pounds = pence % PENCE_IN_A_POUND == 0;
    if (!pounds && pence > Utrn.MAX_VALUE) {
      throw amount.error("must be whole pounds: a code holds pence only up to £81.91");
    }
    return sealed(
        originatorCounter,
        Utrn.token(0, pounds, (int) (pounds ? pence / PENCE_IN_A_POUND : pence)));
  }

  /** The digits for a token's value, with this counter and this supplier's MAC. */
  ByteView sealed(long originatorCounter, long token) {
    long value = token & Utrn.VALUE_BITS;
    long unsealed = Utrn.token(originatorCounter >>> 32, false, 0) | value;
    ByteWriter digits = new ByteWriter(Utrn.DIGITS);
    Utrn.write(unsealed | headEnd.topUpMac(originatorCounter, unsealed), digits, new ByteView());
    return ByteView.of(digits.array());
  }
}
