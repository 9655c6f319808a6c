package org.refmeter.core.port;

/** The Communications Hub's clock, which is the meter's only source of time (GBCS 9.1.3). */
public interface HubTime {
  /** The hub has no valid time, or gave no answer. */
  long UNKNOWN = -1;

  /** The answer has not come yet. It becomes a time or {@link #UNKNOWN} within seconds. */
  long WAITING = -2;

  void request();

  /** The answer to the latest request: UTC, {@link #UNKNOWN} or {@link #WAITING}. */
  long answer();
}
