package org.refmeter.board.run;

import org.refmeter.board.host.ConsoleTrace;
import org.refmeter.board.host.SystemClock;
import org.refmeter.board.host.UserError;
import org.refmeter.board.log.TraceLines;
import org.refmeter.board.tap.Tapped;
import org.refmeter.board.tap.TraceTap;
import org.refmeter.board.tcp.ServerPort;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.envelope.Trace;

/** Who is told what the firmware does: the log, {@code --verbose} and {@code --tap}. */
public final class Tracing implements AutoCloseable {
  private final Trace console;
  private final @Nullable TraceTap tap;

  /** Opening comes before the device starts, so that a port that is taken changes nothing. */
  public Tracing(RunOptions options) {
    this(options, Trace.NONE, "");
  }

  /** In a home, each line names the directory. Without {@code --verbose}, the listener is told. */
  public Tracing(RunOptions options, Trace listener) {
    this(options, listener, UserError.printable(options.directory + ": "));
  }

  private Tracing(RunOptions options, Trace listener, String prefix) {
    console = new TraceLines(options.verbose ? new ConsoleTrace(System.out, prefix) : listener);
    tap = options.tap == null ? null : new TraceTap(options.tap, console, SystemClock::millis);
  }

  public Trace trace() {
    return tap == null ? console : tap;
  }

  /** Call once the firmware has started. */
  public void attachTo(Tapped device) {
    if (tap != null) {
      tap.attachTo(device);
    }
  }

  /** What the {@code ready} line says of the tap. */
  public String describe() {
    return tap == null ? "" : ", tap " + ServerPort.describe(tap.address());
  }

  /** Serves the tap, and returns how long the loop may now idle, given how long it meant to. */
  public long poll(long idleMillis) {
    return tap != null && tap.poll() ? 0 : idleMillis;
  }

  @Override
  public void close() {
    if (tap != null) {
      tap.close();
    }
  }
}
