package org.refmeter.core.port;

/** The contactor and the auxiliary switches. Each is told only of changes, and once at start-up. */
public interface LoadSwitches {
  void setSupply(boolean closed);

  /** The number is from 1 to 5. */
  void setAuxiliary(int number, boolean closed);

  /**
   * The percentages of its full flow that a proportional controller (GBCS 4) lets through, to its
   * load and from it. Its switch is closed while either is above zero.
   */
  default void setLevels(int number, int output, int input) {}
}
