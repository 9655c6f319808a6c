package org.refmeter.zse.gpf.mirror;

import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZseCommand;

/** Keeps the copy of one of the meter's logs: from what is pushed, and after a gap by asking. */
abstract class Fetcher {
  static final long ANY_TIME = 0xFFFFFFFFL;

  /** Its bit, in the flags of its cluster. */
  final int flag;

  final ZseCommand request;
  final ZseCommand answer;

  private final Cluster cluster;
  private final Peer meter = new Peer();

  /** A cut may have lost what the meter last pushed, so each log is checked after a start. */
  private boolean missed = true;

  Fetcher(Cluster cluster, int flag, ZseCommand request, ZseCommand answer) {
    this.cluster = cluster;
    this.flag = flag;
    this.request = request;
    this.answer = answer;
  }

  /** Writes the fields of the request. */
  abstract LeWriter describe(LeWriter out);

  /** Takes what was asked for, or else pushed. Returns a {@link ZclStatus}. */
  abstract int take(Payload payload, boolean wasAsked);

  /** The meter has nothing for the last request. */
  void notFound() {
    caughtUp();
  }

  boolean isWanted() {
    return missed;
  }

  /** True between the commands of an answer that has several. */
  boolean awaitsPart() {
    return false;
  }

  void missed() {
    missed = true;
  }

  final void caughtUp() {
    missed = false;
  }

  /** The meter is awake, and has asked what the flag stands for. */
  final void ask(Peer to, int sequence) {
    meter.set(to.eui, to.endpoint).sequence = sequence;
    cluster.send(describe(cluster.begin(request, meter)));
  }

  final boolean isAnsweredBy(Peer sender) {
    return isWanted() && sender.eui == meter.eui && sender.sequence == meter.sequence;
  }
}
