package org.refmeter.core.platform.loop;

/**
 * An input whose changes are noted as they happen, as by an interrupt, and kept until the loop
 * takes them. Each change also wakes the loop.
 */
public interface EdgeInput {
  long NONE = Long.MIN_VALUE;

  /** Takes the oldest change, and gives its monotonic time, or {@link #NONE}. */
  long takeEdge();

  /** The level after the change that was taken last, with no filtering. */
  boolean isActive();

  /** True, once, if changes came faster than they could be kept. */
  boolean takeOverrun();
}
