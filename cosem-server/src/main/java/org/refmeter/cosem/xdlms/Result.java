package org.refmeter.cosem.xdlms;

import org.refmeter.cosem.axdr.AxdrReader;

/** The values of {@code Data-Access-Result} and {@code Action-Result} that the meter gives. */
public enum Result {
  SUCCESS(0),
  /** The role has no such right, or the object has no such attribute or method. */
  READ_WRITE_DENIED(3),
  OBJECT_UNDEFINED(4),
  OBJECT_CLASS_INCONSISTENT(9),

  /** The data has the wrong types, or too many or too few elements. */
  TYPE_UNMATCHED(12),

  /** The attribute has no selective access. */
  SCOPE_OF_ACCESS_VIOLATED(13),

  // Faults in a transfer of blocks. For an action, the first two speak of a long action.
  LONG_GET_ABORTED(15),
  NO_LONG_GET_IN_PROGRESS(16),
  NO_LONG_SET_IN_PROGRESS(18),
  DATA_BLOCK_NUMBER_INVALID(19),
  /** A value is out of range, or an earlier instruction failed (GBCS 7.2.4). */
  OTHER_REASON(250),
  /** Never sent. The object wants {@link CosemObject#resume} on a later turn of the loop. */
  IN_PROGRESS(-1),
  /** The same, but the object can do nothing until another task has, so the board may idle. */
  WAITING(-1);

  private final int code;

  Result(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }

  /** For a method whose parameter is {@code integer(0)}: runs it, if that is what it was given. */
  public static Result ofRunning(Runnable method, AxdrReader parameter) {
    Result result = of(parameter, parameter.integer() == 0);
    if (result == SUCCESS) {
      method.run();
    }
    return result;
  }

  /** The verdict on data that has been read to its end. */
  public static Result of(AxdrReader data, boolean inRange) {
    if (!data.ok()) {
      return TYPE_UNMATCHED;
    }
    return inRange ? SUCCESS : OTHER_REASON;
  }
}
