package org.refmeter.board.wired;

import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.event.PartFault;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zigbee.host.NcpRadio;

/** Logs an NCP that has restarted, or has stopped answering. The host revives it by itself. */
public final class NcpWatch implements Task {
  private static final int PATIENCE_MILLIS = 30_000;

  private final NcpRadio radio;
  private final Events events;
  private final PartFault silent;
  private long answeringAt;
  private boolean answered;
  private int starts;

  public NcpWatch(NcpRadio radio, Events events, long nowMillis) {
    this.radio = radio;
    this.events = events;
    silent = new PartFault(events, PartFault.UNSPECIFIED, "the NCP does not answer");
    answeringAt = nowMillis;
  }

  @Override
  public boolean step(long nowMillis) {
    if (radio.starts() != starts && starts > 0 && !silent.isPresent()) {
      events.raiseFault(PartFault.UNEXPECTED_RESET, "the NCP restarted");
    }
    starts = radio.starts();
    if (answered || radio.isAnswering()) {
      answeringAt = nowMillis; // As far as is known, since the board may have slept.
    }
    answered = radio.isAnswering();
    silent.set(nowMillis - answeringAt >= PATIENCE_MILLIS);
    return false;
  }

  @Override
  public long wakeAt(long nowMillis) {
    return radio.isAnswering() || silent.isPresent() ? NEVER : answeringAt + PATIENCE_MILLIS;
  }
}
