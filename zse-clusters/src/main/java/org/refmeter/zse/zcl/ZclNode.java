package org.refmeter.zse.zcl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Region;

/**
 * A device's clusters, on a radio. It checks each frame, and gives it to the one that it is for.
 */
public final class ZclNode implements Task, Radio.Listener {
  /** What the device decides for itself. */
  public interface Owner {
    /** A frame that is not admitted is dropped with no answer. */
    default boolean admits(ZclFrame frame) {
      return true;
    }

    /** A message that it is not ready for waits in the radio. */
    default boolean isReadyFor(ApsMessage message) {
      return true;
    }

    /** Whether a peer may be sent what it did not just ask for. */
    default boolean mayTell(long peer) {
      return true;
    }

    default void bound(long peer, int cluster, int localEndpoint, int peerEndpoint) {}

    default void unbound(long peer, int cluster, int localEndpoint) {}

    default void discovered(long peer, int cluster, int endpoint) {}

    default void notServed(long peer, int cluster) {}

    default void partnerKeyGiven(long peer) {}

    default void joinedAfresh() {}

    default void hubReplaced() {}
  }

  /**
   * The longest frame that any peer can take, header and all. It is what Silicon Labs' stack can
   * gather unless it is built for more, and a peer drops a longer one without a word.
   */
  public static final int MAX_FRAME = 255;

  /** Addresses whichever endpoint has the cluster. */
  public static final int ANY_ENDPOINT = 0xFF;

  private static final int LAST_ENDPOINT = 240;

  public final Radio radio;
  public final Reporting reporting;

  private Owner owner;
  private final Drops drops;
  private final Foundation foundation;
  private final List<Cluster> clusters = new ArrayList<>();
  private final ZclFrame frame = new ZclFrame();
  private final Payload payload = new Payload();
  private final ApsMessage outgoing = new ApsMessage();
  private final LeWriter out;
  private final int longestFrame;
  private @Nullable Records unsent;
  private Peer addressee = new Peer();
  private int sequence;

  /** The region, of {@link Reporting#SIZE}, holds what peers have asked to have reported. */
  public ZclNode(Radio radio, Owner owner, Region reports, Drops drops) {
    this(radio, owner, reports, drops, ApsMessage.MAX_PAYLOAD);
  }

  /** For frames that do not go on the air, and so can be longer. */
  public ZclNode(Radio radio, Owner owner, Region reports, Drops drops, int longestFrame) {
    this.longestFrame = longestFrame;
    out = new LeWriter(longestFrame);
    this.radio = radio;
    this.owner = owner;
    this.drops = drops;
    reporting = new Reporting(this, reports);
    foundation = new Foundation(reporting);
  }

  /**
   * Call once every cluster is made. It gives the radio each endpoint that has any, with the next
   * device id, or else the last.
   */
  @StartUp
  public void start(int... deviceIds) {
    int count = 0;
    for (int endpoint = 1; endpoint <= LAST_ENDPOINT; endpoint++) {
      int[] servers = idsOn(endpoint, Side.SERVER);
      int[] clients = idsOn(endpoint, Side.CLIENT);
      if (servers.length + clients.length > 0) {
        radio.addEndpoint(
            endpoint, deviceIds[Math.min(count++, deviceIds.length - 1)], servers, clients);
      }
    }
    radio.setListener(this);
  }

  @Override
  public boolean step(long nowMillis) {
    reporting.step(nowMillis);
    return radio.step(nowMillis);
  }

  @Override
  public long wakeAt(long nowMillis) {
    return Math.min(reporting.wakeAt(), radio.wakeAt(nowMillis));
  }

  /** For an owner that can only be made after the node. */
  @StartUp
  public void setOwner(Owner owner) {
    this.owner = owner;
  }

  /** While a frame that does not go on the air is being sent: how much of it is still to come. */
  public int unsentLength() {
    return unsent == null ? 0 : unsent.remaining();
  }

  /** The next slice of that. It takes the place of the one before. */
  public ByteView nextSlice() {
    Objects.requireNonNull(unsent).writeSome(out.reset(), longestFrame);
    return out.written();
  }

  public int nextSequence() {
    sequence = (sequence + 1) & 0xFF;
    return sequence;
  }

  @Override
  public boolean isReadyFor(ApsMessage message) {
    return owner.isReadyFor(message);
  }

  @Override
  public void received(ApsMessage message) {
    if (!frame.parse(message)) {
      drops.add(Drop.ZCL_MALFORMED);
      return;
    }
    if (!owner.admits(frame)) {
      drops.add(Drop.ZCL_NOT_ALLOWED);
      return;
    }
    int status = dispatch(find(message.localEndpoint, frame.cluster, frame.receiver()));
    if (status == ZclStatus.MALFORMED_COMMAND) {
      drops.add(Drop.ZCL_MALFORMED);
    }
    if (frame.needsDefaultResponse(status)) {
      outgoing.address(message.peer, frame.cluster, message.localEndpoint, message.peerEndpoint)
              .secure =
          frame.secure;
      header(
          ZclFrame.NO_DEFAULT_RESPONSE,
          frame.receiver(),
          Foundation.DEFAULT_RESPONSE,
          frame.sender);
      send(out.u8(frame.commandId).u8(status));
    }
  }

  @Override
  public void discovered(long peer, int cluster, int endpoint) {
    owner.discovered(peer, cluster, endpoint);
    for (int i = 0; i < clusters.size(); i++) {
      if (clusters.get(i).id == cluster && clusters.get(i).side == Side.CLIENT) {
        clusters.get(i).discovered(peer, endpoint);
      }
    }
  }

  @Override
  public void notServed(long peer, int cluster) {
    owner.notServed(peer, cluster);
    for (int i = 0; i < clusters.size(); i++) {
      if (clusters.get(i).id == cluster && clusters.get(i).side == Side.CLIENT) {
        clusters.get(i).notServed(peer);
      }
    }
  }

  @Override
  public void hubReplaced() {
    owner.hubReplaced();
  }

  @Override
  public void bound(long peer, int cluster, int localEndpoint, int peerEndpoint) {
    owner.bound(peer, cluster, localEndpoint, peerEndpoint);
  }

  @Override
  public void unbound(long peer, int cluster, int localEndpoint) {
    owner.unbound(peer, cluster, localEndpoint);
  }

  @Override
  public void partnerKeyGiven(long peer) {
    owner.partnerKeyGiven(peer);
  }

  @Override
  public void joinedAfresh() {
    owner.joinedAfresh();
  }

  @StartUp
  void add(Cluster cluster) {
    clusters.add(cluster);
  }

  boolean mayTell(long peer) {
    return radio.hasRoom() && owner.mayTell(peer);
  }

  @Nullable
  Cluster find(int endpoint, int id, Side side) {
    for (int i = 0; i < clusters.size(); i++) {
      Cluster cluster = clusters.get(i);
      if ((cluster.endpoint == endpoint || endpoint == ANY_ENDPOINT)
          && cluster.id == id
          && cluster.side == side) {
        return cluster;
      }
    }
    return null;
  }

  LeWriter begin(Cluster from, int control, int commandId, Peer to) {
    outgoing.address(to.eui, from.id, from.endpoint, to.endpoint).secure =
        ClusterId.needsLinkKey(from.id);
    header(control, from.side, commandId, to);
    return out;
  }

  int send(LeWriter written) {
    addressee.answered = true;
    outgoing.payload.set(written.written());
    return radio.send(outgoing) ? ZclStatus.SUCCESS : ZclStatus.FAILURE;
  }

  int send(LeWriter start, Records rest) {
    rest.writeSome(start, longestFrame - start.position());
    unsent = rest;
    int status = send(start);
    unsent = null;
    return status;
  }

  private void header(int control, Side from, int commandId, Peer to) {
    addressee = to;
    out.reset().u8(control | (from == Side.SERVER ? ZclFrame.TO_CLIENT : 0));
    out.u8(to.sequence == Peer.UNASKED ? nextSequence() : to.sequence).u8(commandId);
  }

  private int dispatch(@Nullable Cluster cluster) {
    if (cluster == null) {
      return ZclStatus.UNSUPPORTED_CLUSTER;
    }
    if ((!frame.secure && ClusterId.needsLinkKey(cluster.id)) || !cluster.serves(frame.sender)) {
      return ZclStatus.NOT_AUTHORISED;
    }
    if (frame.isManufacturers()) {
      return frame.isFoundation()
          ? ZclStatus.UNSUPPORTED_MANUFACTURER_FOUNDATION_COMMAND
          : ZclStatus.UNSUPPORTED_MANUFACTURER_CLUSTER_COMMAND;
    }
    if (frame.isFoundation()) {
      return foundation.take(cluster, frame);
    }
    ZseCommand command = frame.command();
    if (command == null) {
      return ZclStatus.UNSUPPORTED_CLUSTER_COMMAND;
    }
    return payload.open(command, frame.payload)
        ? cluster.command(command, payload, frame.sender)
        : ZclStatus.MALFORMED_COMMAND;
  }

  @StartUp
  private int[] idsOn(int endpoint, Side side) {
    int[] ids = new int[clusters.size()];
    int count = 0;
    for (Cluster cluster : clusters) {
      if (cluster.endpoint == endpoint && cluster.side == side) {
        ids[count++] = cluster.id;
      }
    }
    return Arrays.copyOf(ids, count);
  }
}
