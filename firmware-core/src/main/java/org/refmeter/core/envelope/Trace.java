package org.refmeter.core.envelope;

/** Tells the board what became of each message, for a person to read. */
public interface Trace {
  Trace NONE = new Trace() {};

  default void answered(UseCase useCase) {}

  default void refused(Refusal refusal) {}

  default void droppedBlock() {}

  /** The meter sent an alert with this code, or with zero the response to a typed top-up. */
  default void pushed(int code) {}
}
