package org.refmeter.core.meter;

import org.refmeter.core.port.Sample;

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

  public int phases() {
    return this == POLYPHASE ? Sample.PHASES : 1;
  }

  /** As ECS26m reports it: A, B or C. */
  public int letter() {
    return 'A' + code - 1;
  }
}
