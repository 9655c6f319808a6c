package org.refmeter.core.gbcs.usecase;

import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.GbcsVersion;

/**
 * What the envelope needs to know of a kind of command. Each payload handler has a table of them.
 */
public interface UseCase {
  /** The command and its response are signed (SME.C.C). Otherwise they only have a MAC. */
  int CRITICAL = 1;

  /** Its counter must rise (GBCS 4.3.1.5). */
  int NO_REPLAY = 1 << 1;

  /** The response's header carries the time. */
  int TIME_STAMPED = 1 << 2;

  /** The response has an encrypted part. */
  int ENCRYPTED = 1 << 3;

  /** Its originator is the party in the supplier's top-up cell (GBCS 4.3.1.1). */
  int TOP_UP = 1 << 4;

  /** A "variant message": its payload says how it is protected, so its handler checks that. */
  int CHECKS_ITSELF = 1 << 5;

  /** Only its signature is checked, so that a meter with a lost agreement key answers (13.6.4). */
  int MAC_UNCHECKED = 1 << 6;

  /** Its response has no supplementary originator counter, although it is encrypted (4.3.1.4). */
  int NO_OWN_COUNTER = 1 << 7;

  /** From GBCS 4 on, the time in its response says how far it can be trusted, and whose it is. */
  int CLOCK_STATUS = 1 << 8;

  Terms terms();

  /** As GBCS spells it, such as "ECS01a". */
  default String reference() {
    return terms().reference;
  }

  default int messageCode() {
    return terms().messageCode;
  }

  /** The {@link org.refmeter.core.gbcs.credentials.Role#bit bits} of the roles that may send it. */
  default int roles() {
    return terms().roles;
  }

  default boolean is(int flag) {
    return (terms().flags & flag) != 0;
  }

  /** A device refuses a message code that its version lacks. */
  default boolean isIn(GbcsVersion version) {
    return version.has(terms().flags);
  }

  /** The row of a table that has a message code, or null. */
  @Nullable
  static <T extends UseCase> T find(T[] table, int messageCode) {
    for (T row : table) {
      if (row.messageCode() == messageCode) {
        return row;
      }
    }
    return null;
  }
}
