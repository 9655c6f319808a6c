package org.refmeter.metrology;

/** What the contactor needs to know of the supply. Both are false when nothing is known. */
public interface Mains {
  /** The first phase, which feeds the coils and the load-side sense, is low or lost. */
  boolean isSagging();

  /** Clearly more than noise is passing through the meter, either way. */
  boolean isFlowing();
}
