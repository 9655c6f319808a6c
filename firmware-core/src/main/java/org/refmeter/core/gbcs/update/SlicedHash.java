package org.refmeter.core.gbcs.update;

import org.refmeter.core.Nullable;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.Storage;

/** SHA-256 of a run of stored bytes, a page at a time. */
final class SlicedHash {
  /** Whole once {@link #work} has returned false. */
  final byte[] hash = new byte[Cryptography.HASH_SIZE];

  private final Storage memory;
  private final @Nullable Cryptography.Digest digest;
  private final byte[] part = new byte[Slots.PAGE_SIZE / 16];
  private long address;
  private int remaining;
  private boolean readable;

  SlicedHash(Storage memory, Cryptography cryptography) {
    this.memory = memory;
    digest = cryptography.newDigest();
  }

  void begin(long from, int length) {
    address = from;
    remaining = length;
    readable = digest != null;
    if (digest != null) {
      digest.begin();
    }
  }

  /** Returns true if there is more to do. */
  boolean work() {
    if (digest == null || remaining == 0) {
      return false;
    }
    for (int done = 0; done < Slots.PAGE_SIZE && remaining > 0; done += part.length) {
      int length = Math.min(remaining, part.length);
      readable &= memory.read(address, part, 0, length);
      digest.update(part, 0, length);
      address += length;
      remaining -= length;
    }
    if (remaining == 0) {
      digest.finish(hash);
    }
    return remaining > 0;
  }

  boolean wasReadable() {
    return readable;
  }
}
