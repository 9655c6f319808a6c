package org.refmeter.cosem.classes;

import org.refmeter.cosem.xdlms.Call;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Result;

/** Class 3: a value with a scaler and a unit. */
public final class Register implements CosemObject {

  private static final int VALUE = 2;
  private static final int SCALER_UNIT = 3;

  private final int scaler;
  private final int unit;
  private final Data.Getter getter;

  public Register(int scaler, int unit, Data.Getter getter) {
    this.scaler = scaler;
    this.unit = unit;
    this.getter = getter;
  }

  @Override
  public Result get(int attribute, Call call) {
    switch (attribute) {
      case VALUE:
        getter.write(call.out);
        return Result.SUCCESS;
      case SCALER_UNIT:
        Units.write(scaler, unit, call.out);
        return Result.SUCCESS;
      default:
        return Result.READ_WRITE_DENIED;
    }
  }
}
