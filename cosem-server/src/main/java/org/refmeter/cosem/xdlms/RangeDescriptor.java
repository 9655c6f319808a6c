package org.refmeter.cosem.xdlms;

import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.axdr.DataType;

/** Selective access to a log by time, in the one form that GBCS 9.1.5 allows. */
public final class RangeDescriptor {
  public static final int SELECTOR = 1;

  /** The Data object whose value is the time in seconds since 2000. */
  private static final long SECONDS_CLOCK = Obis.of("0-0:94.44.100.255");

  private static final int DATA_CLASS = 1;
  private static final int VALUE = 2;
  private static final long LAST_SECOND = 0xFFFFFFFFL;

  private RangeDescriptor() {}

  /** Reads the call's input into its range. */
  public static Result read(int selector, Call call) {
    AxdrReader in = call.in;
    in.structure(4);
    in.structure(4);
    boolean byTime = selector == SELECTOR;
    byTime &= in.longUnsigned() == DATA_CLASS;
    byTime &= in.identifier(Obis.SIZE) == SECONDS_CLOCK;
    byTime &= in.integer() == VALUE;
    byTime &= in.longUnsigned() == 0;
    call.from = in.number(DataType.DOUBLE_LONG_UNSIGNED);
    call.to = in.number(DataType.DOUBLE_LONG_UNSIGNED);
    in.array(0, 0); // All columns.
    return Result.of(in, byTime);
  }

  public static void write(long from, long to, AxdrWriter out) {
    out.structure(4).structure(4).longUnsigned(DATA_CLASS).identifier(Obis.SIZE, SECONDS_CLOCK);
    out.integer(VALUE).longUnsigned(0);
    out.doubleLongUnsigned(Math.max(0, Math.min(LAST_SECOND, from)));
    out.doubleLongUnsigned(Math.max(0, Math.min(LAST_SECOND, to)));
    out.array(0);
  }
}
