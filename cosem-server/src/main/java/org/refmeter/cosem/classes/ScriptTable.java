package org.refmeter.cosem.classes;

import org.refmeter.cosem.xdlms.Call;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Result;

/** Class 9, with the one script of the table that a remote party may run. */
public final class ScriptTable implements CosemObject {
  private static final int EXECUTE = 1;

  private final int identifier;
  private final Runnable script;

  public ScriptTable(int identifier, Runnable script) {
    this.identifier = identifier;
    this.script = script;
  }

  @Override
  public Result invoke(int method, Call call) {
    if (method != EXECUTE) {
      return Result.READ_WRITE_DENIED;
    }
    Result result = Result.of(call.in, call.in.longUnsigned() == identifier);
    if (result == Result.SUCCESS) {
      script.run();
    }
    return result;
  }
}
