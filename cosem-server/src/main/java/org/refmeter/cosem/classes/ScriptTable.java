package org.refmeter.cosem.classes;

import org.refmeter.cosem.xdlms.Call;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Result;

/** Class 9. Which of its scripts a command may name is in the command's use case. */
public final class ScriptTable implements CosemObject {
  /** The scripts of one table. */
  public interface Scripts {
    void run(int identifier);
  }

  private static final int EXECUTE = 1;

  private final Scripts scripts;

  public ScriptTable(Scripts scripts) {
    this.scripts = scripts;
  }

  @Override
  public Result invoke(int method, Call call) {
    if (method != EXECUTE) {
      return Result.READ_WRITE_DENIED;
    }
    int identifier = call.in.longUnsigned();
    if (!call.in.ok()) {
      return Result.TYPE_UNMATCHED;
    }
    scripts.run(identifier);
    return Result.SUCCESS;
  }
}
