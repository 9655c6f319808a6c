package org.refmeter.tools.lab;

import org.refmeter.board.sim.SimulatedMeter;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.port.Storage;
import org.refmeter.core.update.BootRecord;
import org.refmeter.core.update.Download;
import org.refmeter.core.update.Slots;

/**
 * A simulated meter's boot record and image slots, in memory. Its boot loader steps the record as
 * the real one does, but the firmware that then starts is always this process's.
 */
final class ImageSlots implements Storage {
  /** What one Image Block Response carries. */
  private static final int BLOCK = 63;

  private final byte[] bytes = new byte[(int) Slots.SIZE];

  void boot() {
    BootRecord record = new BootRecord(this);
    record.load();
    record.boot();
  }

  /** Hands an OTA file to the firmware, a block at a time. */
  static void deliver(long version, byte[] file, SimulatedMeter meter) {
    Download download = meter.firmware().meter().update.download;
    download.begin(version, file.length);
    ByteView block = new ByteView();
    while (download.isReceiving()) {
      int offset = (int) download.offset();
      download.take(block.set(file, offset, Math.min(BLOCK, file.length - offset)));
      meter.settle();
    }
  }

  @Override
  public boolean read(long address, byte[] into, int offset, int length) {
    System.arraycopy(bytes, (int) address, into, offset, length);
    return true;
  }

  @Override
  public boolean write(long address, byte[] from, int offset, int length) {
    System.arraycopy(from, offset, bytes, (int) address, length);
    return true;
  }

  @Override
  public boolean sync() {
    return true;
  }
}
