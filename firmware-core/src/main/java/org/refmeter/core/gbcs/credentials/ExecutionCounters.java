package org.refmeter.core.gbcs.credentials;

import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.GbcsRegion;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.platform.bytes.Bytes;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;

/**
 * The highest counter accepted for each message code from each role (GBCS 4.3.1.5). An entry is
 * made on first use, so the stored form does not depend on which use cases the firmware has.
 */
public final class ExecutionCounters {
  private static final int CAPACITY = 128;

  // An entry: message code, role, counter. No message code is zero.
  private static final int ROLE = 2;
  private static final int COUNTER = ROLE + 1;
  private static final int ENTRY_SIZE = COUNTER + 8;

  private final Region entries;

  // The floors are in banks of eight roles. After a bank's floors of signed commands, each of its
  // roles has a flag and, if it is set, another floor.
  private static final int BANK = 8;
  private static final int MAC_ONLY_FLOOR_SIZE = 1 + 8;
  private static final int BANK_SIZE = BANK * (8 + MAC_ONLY_FLOOR_SIZE);

  /** Tells the commands that their originator signs from those that have only the broker's MAC. */
  public interface Kinds {
    boolean isSigned(int messageCode);
  }

  /** For each role, the counter of a message code that has no entry yet. */
  private final Region floors;

  private Kinds kinds = messageCode -> false;

  public ExecutionCounters(Store store) {
    floors = store.region(GbcsRegion.COUNTER_FLOORS, (Role.COUNT + BANK - 1) / BANK * BANK_SIZE);
    entries = store.region(GbcsRegion.EXECUTION_COUNTERS, CAPACITY * ENTRY_SIZE);
  }

  @StartUp
  public void setKinds(Kinds kinds) {
    this.kinds = kinds;
  }

  public boolean isFresh(Header command, Role role) {
    int entry = find(command.messageCode, role);
    long last =
        entries.u16(entry) != 0
            ? entries.i64(entry + COUNTER)
            : kinds.isSigned(command.messageCode) ? floorOf(role) : macOnlyFloorOf(role);
    return Bytes.isAbove(command.counter, last);
  }

  /** The last that was given for the role's signed commands. */
  public long floorOf(Role role) {
    return floors.i64(signedAt(role));
  }

  /** Raises a role's counters to a floor, and lowers those that may fall (GBCS 13.3.5.10). */
  public void startFrom(long floor, Role role, boolean signedFall, boolean macOnlyFall) {
    int macOnly = macOnlyAt(role);
    floors.putI64(macOnly + 1, moved(macOnlyFloorOf(role), floor, macOnlyFall));
    floors.putU8(macOnly, 1);
    floors.putI64(signedAt(role), moved(floorOf(role), floor, signedFall));
    for (int entry = 0; entry < CAPACITY * ENTRY_SIZE; entry += ENTRY_SIZE) {
      if (entries.u16(entry) != 0 && entries.u8(entry + ROLE) == role.code()) {
        boolean mayFall = kinds.isSigned(entries.u16(entry)) ? signedFall : macOnlyFall;
        entries.putI64(entry + COUNTER, moved(entries.i64(entry + COUNTER), floor, mayFall));
      }
    }
  }

  public void record(Header command, Role role) {
    int entry = find(command.messageCode, role);
    entries.putU16(entry, command.messageCode);
    entries.putU8(entry + ROLE, role.code());
    entries.putI64(entry + COUNTER, command.counter);
  }

  private long macOnlyFloorOf(Role role) {
    int macOnly = macOnlyAt(role);
    return floors.u8(macOnly) == 0 ? floorOf(role) : floors.i64(macOnly + 1);
  }

  private static int signedAt(Role role) {
    return role.code() / BANK * BANK_SIZE + role.code() % BANK * 8;
  }

  private static int macOnlyAt(Role role) {
    return role.code() / BANK * BANK_SIZE + BANK * 8 + role.code() % BANK * MAC_ONLY_FLOOR_SIZE;
  }

  private static long moved(long counter, long floor, boolean mayFall) {
    return mayFall || Bytes.isAbove(floor, counter) ? floor : counter;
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
