package org.refmeter.board.log;

import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.Drop;

/** Logs what became of each message, and tells the console too. It never looks at the bytes. */
public final class TraceLines implements Trace {
  private final Trace console;

  public TraceLines(Trace console) {
    this.console = console;
  }

  /** A simulated home tells from this which command a refusal is of. */
  @Override
  public void carried(Link link, boolean toMeter, ByteView bytes) {
    if (link == Link.WAN) {
      console.carried(link, toMeter, bytes);
    }
  }

  @Override
  public void answered(UseCase useCase) {
    console.answered(useCase);
    add(Level.DEBUG, "answered ", useCase.reference());
  }

  @Override
  public void refused(Refusal refusal) {
    console.refused(refusal);
    add(Level.WARN, "refused a command: ", refusal.reason());
  }

  @Override
  public void droppedBlock() {
    console.droppedBlock();
    Log.add(Level.WARN, "dropped a block of a long command");
  }

  @Override
  public void dropped(Drop reason) {
    add(Level.DEBUG, "dropped on the HAN: ", reason.name());
  }

  @Override
  public void pushed(int code) {
    console.pushed(code);
  }

  private static void add(Level level, String start, String end) {
    if (Log.wants(level)) {
      Log.add(level, start + end);
    }
  }
}
