package org.refmeter.cosem.classes;

import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.xdlms.Call;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Result;

/** Class 1: one value. */
public final class Data implements CosemObject {
  /** Writes a value from the meter. */
  public interface Getter {
    void write(AxdrWriter out);
  }

  /** Reads a value into the meter, if it is a good one. */
  public interface Setter {
    Result read(AxdrReader in);
  }

  private static final int VALUE = 2;

  private final Getter getter;
  private final Setter setter;

  public Data(Getter getter) {
    this(getter, in -> Result.READ_WRITE_DENIED);
  }

  public Data(Getter getter, Setter setter) {
    this.getter = getter;
    this.setter = setter;
  }

  @Override
  public Result get(int attribute, Call call) {
    if (attribute != VALUE) {
      return Result.READ_WRITE_DENIED;
    }
    getter.write(call.out);
    return Result.SUCCESS;
  }

  @Override
  public Result set(int attribute, Call call) {
    return attribute == VALUE ? setter.read(call.in) : Result.READ_WRITE_DENIED;
  }
}
