package org.refmeter.board.host;

import java.io.PrintStream;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.gbcs.usecase.UseCase;

/** A line for each message. The pieces are printed one by one, so that no string is built. */
public final class ConsoleTrace implements Trace {
  private final PrintStream out;
  private final String prefix;

  /** The prefix starts each line. */
  public ConsoleTrace(PrintStream out, String prefix) {
    this.prefix = prefix;
    this.out = out;
  }

  @Override
  public void answered(UseCase useCase) {
    out.print(prefix);
    out.print("answered ");
    out.println(useCase.reference());
  }

  @Override
  public void refused(Refusal refusal) {
    out.print(prefix);
    out.print("refused a command: ");
    out.println(refusal.reason());
  }

  @Override
  public void droppedBlock() {
    out.print(prefix);
    out.println("dropped a GBT block that is malformed or belongs to no series");
  }

  @Override
  public void pushed(int code) {
    out.print(prefix);
    if (code == 0) {
      out.println("sent the response to a top-up that was typed in");
      return;
    }
    out.print("sent alert 0x");
    for (int shift = 12; shift >= 0; shift -= 4) {
      out.print("0123456789ABCDEF".charAt((code >> shift) & 0xF));
    }
    out.println();
  }
}
