package org.refmeter.bench.lab;

import java.util.Map;
import java.util.function.LongSupplier;
import org.refmeter.board.tap.Tally;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.envelope.TracedLink;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.port.MessageLink;

/**
 * The trace of a meter in this process. It hears the WAN beyond the hub, and leaves the HAN to the
 * {@link AirTap}, so that what never reaches the meter is listed too.
 */
final class Witness implements Trace {
  final Traffic traffic = new Traffic();

  private final LongSupplier utc;
  private final Recorder recorder;
  private final Tally tally = new Tally();
  private byte[] lastTaken = {};

  Witness(LongSupplier utc) {
    this.utc = utc;
    recorder = new Recorder(traffic, utc);
  }

  MessageLink beyondTheHub(MessageLink wan) {
    return new TracedLink(wan, recorder);
  }

  Map<String, Long> counts() {
    return tally.counts();
  }

  @Override
  public void carried(Link link, boolean toMeter, ByteView bytes) {
    if (link != Link.WAN) {
      recorder.carried(link, toMeter, bytes);
    } else if (toMeter) {
      lastTaken = bytes.toArray();
    }
  }

  @Override
  public void answered(UseCase useCase) {
    tally.answered(useCase);
  }

  @Override
  public void refused(Refusal why) {
    tally.refused(why);
    traffic.refused(utc.getAsLong(), why.reason(), lastTaken);
  }

  @Override
  public void droppedBlock() {
    tally.droppedBlock();
  }

  @Override
  public void dropped(Drop reason) {
    tally.dropped(reason);
  }
}
