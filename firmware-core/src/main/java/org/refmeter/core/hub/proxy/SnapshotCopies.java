package org.refmeter.core.hub.proxy;

import java.util.Arrays;
import org.refmeter.core.gas.history.GasLogs;
import org.refmeter.core.gas.history.GasSnapshot;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.platform.time.Dates;

/** The proxy's copies of one half of the meter's snapshots: the registers, or the balances. */
public final class SnapshotCopies {
  // Each of these holds rows of GasSnapshot.
  public final Ring daily;
  public final Ring bills;
  public final Ring changes;

  /** The row that {@link #keep} was last given. */
  public final GasSnapshot fresh = new GasSnapshot();

  private final ByteWriter row = new ByteWriter(GasSnapshot.SIZE);
  private final GasSnapshot kept = new GasSnapshot();

  SnapshotCopies(Store store, int firstId) {
    daily = store.ring(firstId, GasSnapshot.SIZE, GasLogs.DAYS);
    bills = store.ring(firstId + 1, GasSnapshot.SIZE, GasLogs.BILLS);
    changes = store.ring(firstId + 2, GasSnapshot.SIZE, GasLogs.BILLS);
  }

  /** Gives the writer of a row, as {@link GasSnapshot#begin} does. Then call {@link #keep}. */
  public ByteWriter begin(long time, long id, int cause) {
    Arrays.fill(row.array(), (byte) 0);
    return GasSnapshot.begin(time, id, cause, row.reset());
  }

  /** Adds the row to the log for its cause. Returns false if that has it already. */
  public boolean keep() {
    fresh.row.set(row.array(), 0, GasSnapshot.SIZE);
    Ring log =
        (fresh.cause() & GasSnapshot.BILL) != 0
            ? bills
            : fresh.cause() == GasSnapshot.DAILY ? daily : changes;
    for (long number = log.first(); number < log.end(); number++) {
      if (log.read(number, kept.row) && kept.time() == fresh.time() && kept.id() == fresh.id()) {
        return false;
      }
    }
    log.begin().bytes(fresh.row);
    log.append();
    return true;
  }

  /** The time of the latest in any of the three logs, or zero. */
  public long latest() {
    return Math.max(latestIn(daily), Math.max(latestIn(bills), latestIn(changes)));
  }

  private long latestIn(Ring log) {
    return log.read(log.byTime.latestUpTo(Dates.END_OF_TIME), kept.row) ? kept.time() : 0;
  }
}
