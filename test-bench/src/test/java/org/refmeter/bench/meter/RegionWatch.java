package org.refmeter.bench.meter;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.refmeter.core.gbcs.GbcsRegion;
import org.refmeter.core.platform.store.MemoryStorage;

/** Reads each commit as it is written, to tell which regions of the store an input has changed. */
final class RegionWatch extends MemoryStorage {
  static final int FIRST_BANK = 4096;
  static final int RINGS = 528_384;

  /** All that a refusal may touch. */
  private static final Set<Integer> RECORDS =
      Set.of(GbcsRegion.SECURITY_LOG, GbcsRegion.ALERT_QUEUE, GbcsRegion.ORIGINATOR_COUNTER);

  private static final int FRAME_HEADER = 16;
  private static final int CRC_SIZE = 4;

  private final Rig rig;
  private final ByteArrayOutputStream frame = new ByteArrayOutputStream();
  private final Map<Integer, byte[]> regions = new HashMap<>();
  private final Set<Integer> changed = new TreeSet<>();

  /** Call before the meter is powered up. */
  RegionWatch(Rig rig) {
    super(rig.storage);
    this.rig = rig;
    rig.medium = this;
  }

  /** The regions, but for the record of a refusal, that have changed since this was last asked. */
  Set<Integer> takeChanges() {
    rig.meter.firmware().commit();
    Set<Integer> taken = new TreeSet<>(changed);
    taken.removeAll(RECORDS);
    changed.clear();
    return taken;
  }

  @Override
  public boolean write(long address, byte[] from, int offset, int length) {
    boolean isWitness = frame.size() == 0 && length == FRAME_HEADER + 2 * CRC_SIZE;
    if (address >= FIRST_BANK && address < RINGS && !isWitness) {
      frame.write(from, offset, length);
    }
    return super.write(address, from, offset, length);
  }

  /** A long frame comes in several writes, and any frame ends with a sync. */
  @Override
  public boolean sync() {
    if (frame.size() > 0) {
      ByteBuffer body =
          ByteBuffer.wrap(
              frame.toByteArray(), FRAME_HEADER, frame.size() - FRAME_HEADER - CRC_SIZE);
      while (body.hasRemaining()) {
        apply(body.getChar(), body.getChar(), body.getChar(), body);
      }
      frame.reset();
    }
    return super.sync();
  }

  private void apply(int id, int offset, int length, ByteBuffer body) {
    byte[] before = regions.getOrDefault(id, new byte[length]);
    byte[] after = before.clone();
    body.get(after, offset, length);
    if (!Arrays.equals(before, after)) {
      changed.add(id);
    }
    regions.put(id, after);
  }
}
