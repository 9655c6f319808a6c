package org.refmeter.zse.gsme;

import org.refmeter.core.StartUp;
import org.refmeter.core.gas.history.GasSnapshot;
import org.refmeter.core.gas.tariff.GasRegisters;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.zse.server.SnapshotSearch;
import org.refmeter.zse.zcl.Attributes;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** Finds a snapshot, and writes the fields of either command that publishes one. */
public final class GasSnapshots extends SnapshotSearch {
  private static final int DEBT_AND_CREDIT = 0;
  private static final int RATES_AND_BLOCKS = 6;

  /** One tier, in the high half, with four blocks. */
  private static final int BLOCKS_IN_USE = 0x10 | GasRegisters.TIERS;

  private final GasSnapshot snapshot = new GasSnapshot();

  private boolean includesEnd = true;

  public GasSnapshots(Attributes.NumberSource earliest, Ring... logs) {
    super(earliest, logs);
  }

  /** For displays, which go by ZigBee's text and not by the use cases'. */
  @StartUp
  public void excludeEnd() {
    includesEnd = false;
  }

  /** Answers Get Snapshot. Returns a {@link ZclStatus}. */
  public int sendRegisters(Cluster cluster, Payload request, Peer to) {
    return find(request)
        ? cluster.send(writeRegisters(cluster.begin(ZseCommand.PUBLISH_SNAPSHOT, to)))
        : ZclStatus.NOT_FOUND;
  }

  /** Answers Get Prepay Snapshot, likewise. */
  public int sendBalances(Cluster cluster, Payload request, Peer to) {
    return find(request)
        ? cluster.send(
            writeBalances(found(), total, cluster.begin(ZseCommand.PUBLISH_PREPAY_SNAPSHOT, to)))
        : ZclStatus.NOT_FOUND;
  }

  @Override
  protected int causeOf(int log, long number) {
    return found().cause();
  }

  /** The notes of GCS15b, GCS15c, GCS16a and GCS16b include both ends of the period. */
  @Override
  protected long endOf(Payload request) {
    return super.endOf(request) + (includesEnd ? 1 : 0);
  }

  LeWriter writeRegisters(LeWriter out) {
    return writeRegisters(found(), total, out);
  }

  public static LeWriter writeBalances(GasSnapshot snapshot, int total, LeWriter out) {
    writeHeader(snapshot, total, out).u8(DEBT_AND_CREDIT);
    for (int place = 0; place < GasSnapshot.BALANCES; place++) {
      out.u32(snapshot.balance(place));
    }
    return out;
  }

  public static LeWriter writeRegisters(GasSnapshot snapshot, int total, LeWriter out) {
    writeHeader(snapshot, total, out)
        .u8(RATES_AND_BLOCKS)
        .number(6, snapshot.litres())
        .u8(GasRegisters.TIERS);
    for (int rate = 0; rate < GasRegisters.TIERS; rate++) {
      out.number(6, snapshot.litresAtRate(rate));
    }
    out.u8(BLOCKS_IN_USE);
    for (int block = 0; block < GasRegisters.TIERS; block++) {
      out.number(6, snapshot.litresInBlock(block));
    }
    return out;
  }

  private static LeWriter writeHeader(GasSnapshot snapshot, int total, LeWriter out) {
    return out.u32(snapshot.id()).u32(snapshot.time()).u8(total).u8(0).u8(1).u32(snapshot.cause());
  }

  private GasSnapshot found() {
    snapshot.row.set(row);
    return snapshot;
  }
}
