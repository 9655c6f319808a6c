package org.refmeter.core.hub.routing;

/** The hub's device log, as routing sees it. A device keeps its slot for as long as it is there. */
public interface Roster {
  int SLOTS = 16;
  int NOT_FOUND = -1;

  /** Or {@link #NOT_FOUND}. */
  int slotOf(long entityId);

  /** That of the hand-held terminal, or {@link #NOT_FOUND}. */
  default int terminalSlot() {
    return NOT_FOUND;
  }

  /** Zero for a vacant slot. */
  default long id(int slot) {
    return 0;
  }

  /** A gas meter sleeps, so nothing is pushed to it. */
  default boolean isGasMeter(int slot) {
    return false;
  }
}
