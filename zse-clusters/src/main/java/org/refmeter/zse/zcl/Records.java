package org.refmeter.zse.zcl;

import org.refmeter.core.platform.bytes.LeWriter;

/** The end of a frame, which may be too long for a buffer and so is written a slice at a time. */
public interface Records {
  /** In bytes. */
  int remaining();

  /** Writes as many whole records as fit in so many bytes. */
  void writeSome(LeWriter out, int room);
}
