package org.refmeter.zigbee.host;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspStatus;

/** An NCP's answer to either command that exports a link key. */
final class ExportedKey {
  private static final int METADATA_SIZE = 12;

  final ByteView key = new ByteView();

  /** Of a key that was asked for by its index. */
  long owner;

  /** Both exports have a wide status in either version, and otherwise differ in version 13. */
  boolean read(int id, LeReader in, boolean isWide) {
    if (in.remaining() == 0) {
      return false;
    }
    if (isWide) {
      boolean exists = EzspStatus.read(in, true) == EzspStatus.SUCCESS;
      owner = in.skip(4).i64();
      in.skip(6).take(Ezsp.KEY_SIZE, key);
      return exists && in.ok();
    }
    boolean byIndex = id == Ezsp.EXPORT_KEY_BY_INDEX;
    owner = byIndex ? in.i64() : 0;
    in.take(Ezsp.KEY_SIZE, key);
    return EzspStatus.read(in.skip((byIndex ? 0 : 1) + METADATA_SIZE), true) == EzspStatus.SUCCESS;
  }
}
