package org.refmeter.zse.gpf.mirror;

import org.refmeter.core.gas.history.GasSnapshot;
import org.refmeter.core.gas.tariff.GasRegisters;
import org.refmeter.core.hub.proxy.SnapshotCopies;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * Copies the registers' snapshots, or the balances' (GBCS 10.4.2.1 to 10.4.2.7). After a gap it
 * asks for the daily ones, the bills and the changes in turn, each from the last that it has.
 */
final class SnapshotFetcher extends Fetcher {
  private static final long[] CAUSES = {
    GasSnapshot.DAILY, GasSnapshot.BILL, 0xFFFFFFFFL & ~(GasSnapshot.DAILY | GasSnapshot.BILL)
  };

  // The types of payload that GCS16a and GCS16b have.
  private static final int DEBT_AND_CREDIT = 0;
  private static final int RATES_AND_BLOCKS = 6;

  /** Of a snapshot's payload. Four rates and four blocks take 56. */
  static final int MAX_LENGTH = 128;

  private static final int LAST_OFFSET = 0xFE;

  private final SnapshotCopies copies;
  private final MidnightValues midnight;
  private final Ring[] logs;
  private final LeReader in = new LeReader();
  private final ByteView row = new ByteView();

  /** A snapshot may come in parts. */
  private final LeWriter parts = new LeWriter(MAX_LENGTH);

  private int nextPart;
  private long snapshotId;

  // What is being asked for.
  private boolean startsOver;
  private int log;
  private int offset;
  private long start;

  SnapshotFetcher(
      Cluster cluster,
      int flag,
      ZseCommand request,
      ZseCommand answer,
      SnapshotCopies copies,
      MidnightValues midnight) {
    super(cluster, flag, request, answer);
    this.copies = copies;
    this.midnight = midnight;
    logs = new Ring[] {copies.daily, copies.bills, copies.changes};
  }

  @Override
  void missed() {
    super.missed();
    startsOver = true;
  }

  /** Two changes can share a second, so the last one's time is asked for again. */
  @Override
  LeWriter describe(LeWriter out) {
    if (startsOver) {
      startsOver = false;
      log = 0;
      offset = 0;
    }
    if (offset == 0) {
      start = logs[log].read(logs[log].end() - 1, row) ? row.u32(0) : 0;
    }
    return out.u32(start).u32(ANY_TIME).u8(offset).u32(CAUSES[log]);
  }

  @Override
  void notFound() {
    offset = 0;
    log = (log + 1) % logs.length;
    if (log == 0 && !startsOver) {
      caughtUp();
    }
  }

  @Override
  boolean awaitsPart() {
    return nextPart > 0;
  }

  /** One that is pushed while older ones are missing is left to be asked for, in its order. */
  @Override
  int take(Payload payload, boolean wasAsked) {
    boolean fits = gather(payload);
    if (awaitsPart()) {
      return ZclStatus.SUCCESS;
    }
    if (!wasAsked && isWanted()) {
      missed();
      return ZclStatus.SUCCESS;
    }
    boolean sound = fits && keep(payload, wasAsked);
    if (wasAsked && ++offset >= Math.min(LAST_OFFSET, payload.small("found"))) {
      notFound();
    }
    return sound ? ZclStatus.SUCCESS : ZclStatus.INVALID_FIELD;
  }

  /** Returns false if the part is out of turn, or makes the snapshot too long. */
  private boolean gather(Payload part) {
    int index = part.small("index");
    if (index == 0) {
      parts.reset();
      snapshotId = part.number("snapshot");
    }
    boolean fits =
        (index == 0 || index == nextPart)
            && snapshotId == part.number("snapshot")
            && parts.position() + part.rest().length() <= MAX_LENGTH;
    if (fits) {
      parts.bytes(part.rest());
    }
    nextPart = fits && index + 1 < part.small("commands") ? index + 1 : 0;
    return fits;
  }

  private boolean keep(Payload last, boolean wasAsked) {
    ByteWriter out = copies.begin(last.number("time"), snapshotId, (int) last.number("cause"));
    in.open(parts.written());
    boolean ofRegisters = answer == ZseCommand.PUBLISH_SNAPSHOT;
    if (ofRegisters) {
      out.i64(in.number(6));
      copyRegisters(in.u8(), out);
      copyRegisters(in.u8() & 0x0F, out);
    } else {
      GasSnapshot.skipRegisters(out);
      for (int place = 0; place < GasSnapshot.BALANCES; place++) {
        out.u32(in.u32());
      }
    }
    boolean sound =
        in.ok() && last.small("kind") == (ofRegisters ? RATES_AND_BLOCKS : DEBT_AND_CREDIT);
    // One that was asked for comes after the meter's reports, which are newer.
    if (sound && copies.keep() && !wasAsked) {
      midnight.take(copies.fresh, ofRegisters);
    }
    return sound;
  }

  private void copyRegisters(int count, ByteWriter out) {
    for (int i = 0; i < GasRegisters.TIERS; i++) {
      out.i64(i < count ? in.number(6) : 0);
    }
    in.skip(6 * Math.max(0, count - GasRegisters.TIERS));
  }
}
