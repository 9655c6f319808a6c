package org.refmeter.zse.gpf.mirror;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/** Copies the meter's top-ups, or its debt payments (GBCS 10.4.2.5 and 10.4.2.6). */
final class PaymentFetcher extends Fetcher {
  private static final int THIRD_DEBT = 2;

  private final Ring log;
  private final boolean ofTopUps;
  private final LeReader in = new LeReader();
  private final ByteView view = new ByteView();

  /** What has come so far, latest first: a time in the high half, and an amount in the low. */
  private final long[] entries;

  private int count;
  private int nextPart;

  PaymentFetcher(Cluster prepayment, int flag, ZseCommand request, ZseCommand answer, Ring log) {
    super(prepayment, flag, request, answer);
    this.log = log;
    ofTopUps = answer == ZseCommand.PUBLISH_TOP_UP_LOG;
    entries = new long[log.capacity()];
  }

  @Override
  LeWriter describe(LeWriter out) {
    out.u32(ANY_TIME).u8(entries.length);
    return ofTopUps ? out : out.u8(THIRD_DEBT);
  }

  @Override
  boolean awaitsPart() {
    return nextPart > 0;
  }

  /** The meter pushes all its top-ups each time, but only the one debt payment. */
  @Override
  int take(Payload payload, boolean wasAsked) {
    int index = payload.small("index");
    count = index == 0 ? 0 : count;
    boolean sound = (index == 0 || index == nextPart) && gather(payload.rest());
    nextPart = sound && index + 1 < payload.small("commands") ? index + 1 : 0;
    if (sound && !awaitsPart()) {
      keep(wasAsked || ofTopUps);
    }
    if (wasAsked && !awaitsPart()) {
      caughtUp();
    }
    return sound ? ZclStatus.SUCCESS : ZclStatus.MALFORMED_COMMAND;
  }

  private boolean gather(ByteView records) {
    for (in.open(records); in.remaining() > 0 && count < entries.length; ) {
      if (ofTopUps) {
        ZclType.read(ZclType.OCTETS, in, view); // Its code.
        entries[count++] = in.u32() | (in.u32() << 32);
      } else {
        entries[count] = (in.u32() << 32) | in.u32();
        count += in.u8() == THIRD_DEBT ? 1 : 0;
        in.skip(4); // What is still owed.
      }
    }
    return in.ok();
  }

  /**
   * One that is there already may have been sent again, or be its twin. The whole log says which.
   */
  private void keep(boolean isWholeLog) {
    if (isWholeLog) {
      log.clear();
    }
    for (int i = count - 1; i >= 0; i--) {
      if (!isWholeLog && holds(entries[i])) {
        missed();
      } else {
        log.begin().i64(entries[i]);
        log.append();
      }
    }
  }

  private boolean holds(long entry) {
    for (long number = log.first(); number < log.end(); number++) {
      if (log.read(number, view) && view.i64(0) == entry) {
        return true;
      }
    }
    return false;
  }
}
