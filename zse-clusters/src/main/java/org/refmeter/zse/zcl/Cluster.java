package org.refmeter.zse.zcl;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;

/** One side of a cluster on one endpoint. Making one adds it to its node. */
public class Cluster {
  public final int id;
  public final Side side;
  public final int endpoint;
  public final Attributes attributes = new Attributes();
  protected final ZclNode node;

  public Cluster(ZclNode node, int id, Side side, int endpoint) {
    this.node = node;
    this.id = id;
    this.side = side;
    this.endpoint = endpoint;
    node.add(this);
  }

  /** Returns a {@link ZclStatus}, which is sent as a Default Response if nothing else was sent. */
  protected int command(ZseCommand command, Payload payload, Peer sender) {
    return ZclStatus.UNSUPPORTED_CLUSTER_COMMAND;
  }

  /** Any other peer is told that it is not authorised. */
  protected boolean serves(Peer sender) {
    return true;
  }

  /** Whether a peer that asks for its commands is told of this one. */
  protected boolean lists(ZseCommand command) {
    return !command.isForMirrors();
  }

  /** A value that was read or reported: a number, or else a text. */
  protected void attribute(int attribute, long number, ByteView text, Peer sender) {}

  protected void defaultResponse(int commandId, int status, Peer sender) {}

  /** A peer serves this cluster on that endpoint. */
  protected void discovered(long peer, int peerEndpoint) {}

  /** A peer has been asked, and serves it on none. */
  protected void notServed(long peer) {}

  /** The longest frame that this peer is known to take. */
  public final int longestFrameFor(Peer peer) {
    return Math.max(ZclNode.MAX_FRAME, node.radio.transferLimit(peer.eui));
  }

  /** Gives a writer for the payload, to be passed to {@link #send}. */
  public final LeWriter begin(ZseCommand command, Peer to) {
    return node.begin(
        this, ZclFrame.CLUSTER_COMMAND | ZclFrame.NO_DEFAULT_RESPONSE, command.id, to);
  }

  /** The same, for a command that asks for a Default Response even if it succeeds. */
  public final LeWriter beginAcknowledged(ZseCommand command, Peer to) {
    return node.begin(this, ZclFrame.CLUSTER_COMMAND, command.id, to);
  }

  /** Returns {@link ZclStatus#SUCCESS} if the frame was queued. */
  public final int send(LeWriter frame) {
    return node.send(frame);
  }

  /** For a frame that ends with records. The whole must be within {@link #longestFrameFor}. */
  public final int send(LeWriter start, Records rest) {
    return node.send(start, rest);
  }

  public final void sendDefaultResponse(ZseCommand command, int status, Peer to) {
    send(foundation(Foundation.DEFAULT_RESPONSE, to).u8(command.id).u8(status));
  }

  /** Asks the other side for an attribute. */
  public final void read(int attribute, Peer from) {
    send(foundation(Foundation.READ, from).u16(attribute));
  }

  public final void read(int first, int second, Peer from) {
    send(foundation(Foundation.READ, from).u16(first).u16(second));
  }

  public final void read(int[] wanted, Peer from) {
    LeWriter out = foundation(Foundation.READ, from);
    for (int attribute : wanted) {
      out.u16(attribute);
    }
    send(out);
  }

  /** Asks the other side to report a number, at most and at least so many seconds apart. */
  public final void askForReports(
      int attribute, int type, int minSeconds, int maxSeconds, long change, Peer from) {
    LeWriter out = foundation(Foundation.CONFIGURE_REPORTING, from).u8(0).u16(attribute).u8(type);
    send(
        out.u16(minSeconds)
            .u16(maxSeconds)
            .number(ZclType.isAnalogue(type) ? ZclType.sizeOf(type) : 0, change));
  }

  /** Reports those of our attributes whose ids are in a range. */
  public final void report(int first, int last, Peer to) {
    send(attributes.write(first, last, beginReport(to)));
  }

  /** Gives a writer for the records of a Report Attributes. */
  public final LeWriter beginReport(Peer to) {
    return foundation(Foundation.REPORT, to);
  }

  /** The same, for one that asks for a Default Response even if it succeeds. */
  public final LeWriter beginAcknowledgedReport(Peer to) {
    return node.begin(this, 0, Foundation.REPORT, to);
  }

  final LeWriter foundation(int commandId, Peer to) {
    return node.begin(this, ZclFrame.NO_DEFAULT_RESPONSE, commandId, to);
  }
}
