package org.refmeter.core.envelope;

import org.refmeter.core.bytes.Bytes;
import org.refmeter.core.credentials.Role;
import org.refmeter.core.message.Header;
import org.refmeter.core.store.Region;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.store.Store;

/**
 * The highest counter accepted for each message code from each role (GBCS 4.3.1.5). An entry is
 * made on first use, so the stored form does not depend on which use cases the firmware has.
 */
final class ExecutionCounters {
  private static final int CAPACITY = 128;

  // An entry: message code, role, counter. No message code is zero.
  private static final int ROLE = 2;
  private static final int COUNTER = ROLE + 1;
  private static final int ENTRY_SIZE = COUNTER + 8;

  private final Region entries;

  ExecutionCounters(Store store) {
    entries = store.region(RegionId.EXECUTION_COUNTERS, CAPACITY * ENTRY_SIZE);
  }

  boolean isFresh(Header command, Role role) {
    return Bytes.isAbove(command.counter, entries.i64(find(command.messageCode, role) + COUNTER));
  }

  void record(Header command, Role role) {
    int entry = find(command.messageCode, role);
    entries.putU16(entry, command.messageCode);
    entries.putU8(entry + ROLE, role.code());
    entries.putI64(entry + COUNTER, command.counter);
  }

  /** The offset of the entry, or of the first free one. */
  private int find(int messageCode, Role role) {
    for (int entry = 0; entry < CAPACITY * ENTRY_SIZE; entry += ENTRY_SIZE) {
      int code = entries.u16(entry);
      if (code == 0 || (code == messageCode && entries.u8(entry + ROLE) == role.code())) {
        return entry;
      }
    }
    throw new IllegalStateException("there are more use cases than execution counters");
  }
}
