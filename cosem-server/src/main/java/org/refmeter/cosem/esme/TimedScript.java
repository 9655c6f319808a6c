package org.refmeter.cosem.esme;

import org.refmeter.core.platform.time.DateTimes;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.classes.Data;
import org.refmeter.cosem.xdlms.Call;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Result;

/**
 * The script table of ECS47a or ECS47e, with the start and the end that a command writes just
 * before it runs a script. They last no longer than the command, so one pair serves all five.
 */
final class TimedScript implements CosemObject {
  /** Returns false if the controller cannot do it. */
  interface Runner {
    boolean run(int script, long from, long until);
  }

  private static final int EXECUTE = 1;

  final CosemObject start = new Data(AxdrWriter::nullData, this::readStart);
  final CosemObject end = new Data(AxdrWriter::nullData, this::readEnd);

  private final Runner runner;
  private long from;
  private long until;

  TimedScript(Runner runner) {
    this.runner = runner;
  }

  @Override
  public Result invoke(int method, Call call) {
    int script = call.in.longUnsigned();
    return Result.of(call.in, method == EXECUTE && call.in.ok() && runner.run(script, from, until));
  }

  private Result readStart(AxdrReader in) {
    from = in.dateTime();
    return Result.of(in, from != DateTimes.INVALID);
  }

  private Result readEnd(AxdrReader in) {
    until = in.dateTime();
    return Result.of(
        in, until != DateTimes.INVALID && until > from && until - from <= Dates.SECONDS_PER_DAY);
  }
}
