package org.refmeter.core.join;

/** The JoinMethodAndRole that each of the join commands must name (GBCS Table 13.7.4.5.3a). */
public enum JoinMethod {
  A_INITIATOR(0),
  B(2),
  /** It is for a gas meter and its keypad, so it joins an ESME to nothing. */
  C(3);

  private final int code;

  JoinMethod(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }

  /** GBCS Tables 13.7.4.5.3b to e. */
  public boolean joins(DeviceType type) {
    return this == (type == DeviceType.TYPE_2 ? B : A_INITIATOR);
  }
}
