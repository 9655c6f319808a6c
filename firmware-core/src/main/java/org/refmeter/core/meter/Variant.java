package org.refmeter.core.meter;

/** The three kinds of electricity meter. */
public enum Variant {
  SINGLE(1),
  TWIN(2),
  POLYPHASE(3);

  /** How the store has it. */
  final int code;

  Variant(int code) {
    this.code = code;
  }
}
