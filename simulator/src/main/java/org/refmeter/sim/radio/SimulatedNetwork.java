package org.refmeter.sim.radio;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.crypto.AesMmo;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspStatus;
import org.refmeter.zigbee.ezsp.SubGhzFrames;

/** A simulated NCP's place on a network: scans, joins, rejoins and a hub's replacement. */
final class SimulatedNetwork {
  private static final int JOINED = 2;
  private static final int ZIGBEE_PRO = 2;
  private static final int BEST_LINK_QUALITY = 0xFF;

  final Attachment attachment = new Attachment();

  /** The key that its install code gives, if it has one. */
  final LinkKey factoryKey = new LinkKey();

  final AesMmo mmo = new AesMmo();

  /** The mark of the one that its host has given it to form a network with. */
  long givenNetworkKey;

  /** Whether it can join with no install code of its own. */
  boolean expected = true;

  long upSince;

  private final SimulatedStack stack;
  private final Responder host;
  private final Air air;
  private final Attachment saved = new Attachment();
  private final LinkKey joiningKey = new LinkKey();
  private final ByteView view = new ByteView();
  private boolean usesInstallCode;
  private int networksMade;

  /** Where the search that is under way has heard the hub. */
  private int channel;

  SimulatedNetwork(SimulatedStack stack, Air air) {
    this.stack = stack;
    this.air = air;
    host = stack.host;
  }

  void manufacture(boolean withNetwork) {
    attachment.clear();
    stack.centre.readyMade = withNetwork;
    if (withNetwork) {
      attachment.networkKey = ++networksMade;
      attachment.extendedPan = Air.EXTENDED_PAN;
      attachment.trustCentre = stack.eui;
    }
    save();
  }

  void save() {
    saved.set(attachment);
  }

  /** What a reset would leave. */
  Attachment durable() {
    return stack.settings.saving ? attachment : saved;
  }

  void restart() {
    attachment.set(durable());
    joiningKey.clear();
    usesInstallCode = false;
    givenNetworkKey = LinkKey.NONE;
  }

  boolean command(int frame, LeReader in) {
    switch (frame) {
      case Ezsp.SET_INITIAL_SECURITY_STATE -> setSecurity(in);
      case Ezsp.GET_NETWORK_PARAMETERS -> {
        LeWriter out = host.response(stack.up ? EzspStatus.SUCCESS : EzspStatus.NOT_JOINED);
        out.u8(stack == air.hub() ? Ezsp.COORDINATOR : nodeType()).i64(attachment.extendedPan);
        host.send(
            out.u16(Air.PAN)
                .u8(0)
                .u8(packed(stack == air.hub() ? Channels.NONE : stack.bands.channel()))
                .zeros(4)
                .u32(1 << Air.CHANNEL));
      }
      case Ezsp.GET_CURRENT_SECURITY_STATE ->
          host.send(
              host.response(stack.up ? EzspStatus.SUCCESS : EzspStatus.NOT_JOINED)
                  .u16(0)
                  .i64(attachment.trustCentre));
      case Ezsp.NETWORK_STATE -> host.send(host.response().u8(stack.up ? JOINED : 0));
      case Ezsp.NETWORK_INIT -> {
        host.respond(attachment.exists() ? EzspStatus.SUCCESS : EzspStatus.NOT_JOINED);
        if (attachment.exists()) {
          report(EzspStatus.NETWORK_UP, true);
        }
      }
      case Ezsp.START_SCAN -> scan(in);
      case Ezsp.JOIN_NETWORK -> join(in);
      case Ezsp.FIND_AND_REJOIN_NETWORK -> {
        host.respond(attachment.exists() ? EzspStatus.SUCCESS : EzspStatus.INVALID_CALL);
        if (attachment.exists()) {
          report(EzspStatus.NETWORK_DOWN, false);
          boolean secure = in.u8() != 0;
          // From version 14 a rejoin names the kind of node, and it comes back as that.
          int mask = (int) in.u32();
          setNodeType(host.wide ? in.skip(1).u8() : nodeType());
          stack.use.used(air.now());
          // A mask of zero means the channel that it is on.
          int own = attachment.subGhz == Channels.NONE ? 1 << Air.CHANNEL : attachment.subGhz;
          channel = stack.bands.findHub(mask == 0 ? own : mask);
          EzspStatus outcome =
              !mayBeOnChannel()
                  ? EzspStatus.REJOIN_FAILED
                  : secure ? rejoinAnyRouter() : rejoinTrustCentre();
          report(outcome, outcome != EzspStatus.REJOIN_FAILED);
        }
      }
      case Ezsp.LEAVE_NETWORK -> {
        host.respond(EzspStatus.SUCCESS);
        leave();
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  void leave() {
    attachment.clear();
    stack.centre.readyMade = false;
    stack.centre.close();
    report(EzspStatus.NETWORK_DOWN, false);
  }

  void switchKey() {
    attachment.networkKey = attachment.nextNetworkKey;
    attachment.nextNetworkKey = LinkKey.NONE;
    host.send(host.callback(Ezsp.SWITCH_NETWORK_KEY_HANDLER).u8(0));
  }

  long invitation() {
    SimulatedStack hub = air.hub();
    boolean isAwaited = hub.centre.isOpen() && hub.up && attachment.networkKey != hubs().networkKey;
    return isAwaited ? hub.table.sharedWith(stack.eui).mark() : LinkKey.NONE;
  }

  private void setSecurity(LeReader in) {
    int bits = in.u16();
    in.take(Ezsp.KEY_SIZE, view);
    usesInstallCode = (bits & Ezsp.KEY_FROM_INSTALL_CODE) != 0;
    joiningKey.set(
        usesInstallCode
            ? factoryKey.bytes()
            : (bits & Ezsp.HAVE_LINK_KEY) != 0 ? view : view.clear());
    in.take(Ezsp.KEY_SIZE, view);
    givenNetworkKey = (bits & Ezsp.HAVE_NETWORK_KEY) != 0 ? LinkKey.markOf(view) : LinkKey.NONE;
    stack.frameCounter = (bits & Ezsp.KEEP_FRAME_COUNTERS) != 0 ? stack.frameCounter : 0;
    stack.settings.ignoresLeave = false;
    host.respond(EzspStatus.SUCCESS);
  }

  int nodeType() {
    return attachment.sleepy
        ? Ezsp.SLEEPY_END_DEVICE
        : attachment.endDevice ? SubGhzFrames.END_DEVICE : Ezsp.ROUTER;
  }

  private void setNodeType(int type) {
    attachment.sleepy = type == Ezsp.SLEEPY_END_DEVICE;
    attachment.endDevice = type == SubGhzFrames.END_DEVICE;
  }

  /** The hub lets no router on to sub-GHz. */
  private boolean mayBeOnChannel() {
    return channel == Channels.NONE
        || (channel != SimulatedBands.UNHEARD && nodeType() != Ezsp.ROUTER);
  }

  private static int packed(int channel) {
    return channel == Channels.NONE ? Air.CHANNEL : Channels.pack(channel);
  }

  private void scan(LeReader in) {
    stack.use.used(air.now());
    boolean isForEnergy = in.u8() == SubGhzFrames.ENERGY_SCAN;
    int mask = (int) in.u32();
    if (isForEnergy || !stack.bands.canTune(mask)) {
      stack.bands.scanForEnergy(mask, in.u8()); // It refuses such a mask.
      return;
    }
    channel = stack.bands.findHub(mask);
    host.send(host.response().u32(0));
    if (channel != SimulatedBands.UNHEARD && hearsHub()) {
      LeWriter found = host.callback(Ezsp.NETWORK_FOUND_HANDLER).u8(packed(channel)).u16(Air.PAN);
      found.i64(hubs().extendedPan).u8(air.hub().centre.isOpen() ? 1 : 0).u8(ZIGBEE_PRO);
      host.send(found.u8(0).u8(BEST_LINK_QUALITY).u8(stack.bands.place.dbmOn(channel)));
    }
    host.send(EzspStatus.SUCCESS.write(host.callback(Ezsp.SCAN_COMPLETE_HANDLER).u8(0), host.wide));
  }

  private void join(LeReader in) {
    if (attachment.exists()) {
      host.respond(EzspStatus.INVALID_CALL);
      return;
    }
    setNodeType(in.u8());
    boolean named = in.i64() == hubs().extendedPan && in.u16() == Air.PAN;
    int packed = in.skip(1).u8();
    channel =
        stack.bands.findHub(
            Channels.unpack(packed) == Channels.NONE ? 1 << packed : Channels.unpack(packed));
    named &= mayBeOnChannel();
    host.respond(EzspStatus.SUCCESS);
    boolean joined =
        named && hearsHub() && (air.hub().centre.readyMade ? joinReadyMade() : joinWithKey());
    report(joined ? EzspStatus.NETWORK_UP : EzspStatus.NO_NETWORK_KEY, joined);
  }

  private boolean joinReadyMade() {
    if (usesInstallCode && expected) {
      enter();
      stack.keys.share(air.hub());
    }
    return attachment.exists();
  }

  private boolean joinWithKey() {
    LinkKey theirs = air.hub().centre.admit(stack, false);
    boolean hasAnyCode = usesInstallCode && !factoryKey.exists() && expected;
    if (theirs != null && (hasAnyCode || theirs.mark() == joiningKey.mark())) {
      attachment.hubKey.set(theirs.bytes());
      enter();
    }
    return attachment.exists();
  }

  private EzspStatus rejoinAnyRouter() {
    boolean found =
        nodeType() != Ezsp.ROUTER
            ? hearsHub() && stack.sharesNetworkWith(air.hub())
            : air.hasNeighbour(stack);
    if (found) {
      attachment.subGhz = channel;
      stack.child.adopted();
    }
    return found ? EzspStatus.NETWORK_UP : EzspStatus.REJOIN_FAILED;
  }

  /** The hub must have our link key, or else its hash from the old hub's backup. */
  private EzspStatus rejoinTrustCentre() {
    boolean found = hearsHub() && hubs().extendedPan == attachment.extendedPan;
    LinkKey theirs = found ? air.hub().centre.admit(stack, true) : null;
    if (theirs == null) {
      return EzspStatus.REJOIN_FAILED;
    }
    if (theirs.mark() == attachment.hubKey.mark()) {
      enter();
      return EzspStatus.NETWORK_UP;
    }
    if (!theirs.bytes().sameAs(mmo.hash(attachment.hubKey.bytes()))) {
      return EzspStatus.REJOIN_FAILED;
    }
    boolean sameEui = attachment.trustCentre == air.hub().eui;
    attachment.hubKey.set(theirs.bytes());
    enter();
    return sameEui ? EzspStatus.SWAPPED_TO_SAME_EUI : EzspStatus.SWAPPED_TO_NEW_EUI;
  }

  private void enter() {
    attachment.networkKey = hubs().networkKey;
    attachment.extendedPan = hubs().extendedPan;
    attachment.subGhz = channel;
    attachment.trustCentre = air.hub().eui;
    stack.child.adopted();
    air.announce(stack);
  }

  private Attachment hubs() {
    return air.hub().network.attachment;
  }

  private boolean hearsHub() {
    return air.hub().up && !air.isJammed();
  }

  void report(EzspStatus status, boolean up) {
    stack.up = up;
    upSince = air.now();
    stack.child.restart();
    stack.settings.ignoresLeave &= !up;
    host.send(host.callback(Ezsp.STACK_STATUS_HANDLER, status));
  }
}
