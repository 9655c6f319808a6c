package org.refmeter.zigbee.host;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.HanTrace;
import org.refmeter.core.platform.han.LinkKeys;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.zigbee.ash.Uart;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspHost;

/**
 * Configures the NCP whenever it starts, and shares its frames among the parts of the host. By
 * itself it is a router.
 */
public class NcpRadio implements Radio {
  final EzspHost ezsp;
  final NcpSetup setup;
  final Network network;
  final Addresses addresses;
  final Zdo zdo;
  final Outbox outbox;
  private final Inbox inbox;
  private final Discovery discovery;
  private final Bindings bindings;
  private final PartnerKey partner;
  final NcpKeys keys;
  final Drops drops;
  private final ApsMessage message = new ApsMessage();
  private @Nullable Listener listener;
  private @Nullable String fault;
  private int starts;

  public NcpRadio(Uart uart, Drops drops) {
    this(uart, drops, Sizes.ROUTER, JoinedNetwork::new);
  }

  NcpRadio(Uart uart, Drops drops, Sizes sizes, Network.Maker role) {
    ezsp =
        new EzspHost(
            uart,
            new EzspHost.Listener() {
              @Override
              public void ready() {
                configure();
              }

              @Override
              public void frame(int id, LeReader in) {
                share(id, in);
              }
            },
            drops,
            sizes.commands());
    setup = new NcpSetup(ezsp);
    network = role.make(ezsp);
    addresses = new Addresses(ezsp);
    zdo = new Zdo(network);
    outbox = new Outbox(ezsp, network, addresses, zdo, sizes, drops);
    inbox = new Inbox(ezsp, network, addresses, zdo, outbox, sizes, drops);
    discovery = new Discovery(zdo, outbox, network);
    bindings = new Bindings(ezsp, network, drops);
    partner = new PartnerKey(ezsp, zdo, outbox, drops);
    keys = new NcpKeys(ezsp, partner);
    this.drops = drops;
  }

  public void traceTo(HanTrace trace) {
    outbox.trace = trace;
    drops.traceTo(trace);
  }

  @StartUp
  @Override
  public void setListener(Listener listener) {
    this.listener = listener;
    partner.listener = listener;
  }

  @StartUp
  @Override
  public void addEndpoint(int endpoint, int deviceId, int[] servers, int[] clients) {
    setup.addEndpoint(endpoint, deviceId, servers, clients);
  }

  @Override
  public boolean step(long nowMillis) {
    inbox.setTime(nowMillis);
    outbox.setTime(nowMillis);
    boolean busy = ezsp.step(nowMillis);
    if (!ezsp.isReady() || listener == null) {
      return busy;
    }
    if (network.takeFreshJoin()) {
      forgetOldNetwork();
      listener.joinedAfresh();
    }
    if (network.takeSwap()) {
      forgetOldNetwork();
      listener.hubReplaced();
    }
    busy |= network.step(nowMillis);
    if (!network.isUp()) {
      return busy;
    }
    if (inbox.peek(message, listener)) {
      outbox.trace.carried(true, message);
      deliver(listener);
      inbox.remove();
      busy = true;
    }
    if (!keys.isComputing()) {
      busy |= partner.step(nowMillis);
      busy |= inbox.step(nowMillis);
      busy |= outbox.step(nowMillis);
    }
    return busy;
  }

  @Override
  public long wakeAt(long nowMillis) {
    long earliest = ezsp.wakeAt(nowMillis);
    if (ezsp.isReady() && listener != null) {
      earliest = Math.min(earliest, network.wakeAt(nowMillis));
    }
    if (isUp() && !keys.isComputing()) {
      earliest = Math.min(earliest, partner.wakeAt());
      earliest = Math.min(earliest, Math.min(inbox.wakeAt(nowMillis), outbox.wakeAt(nowMillis)));
    }
    return earliest;
  }

  /** True while the NCP itself works, on a network or not. */
  public boolean isAnswering() {
    return ezsp.isReady() && fault() == null;
  }

  /** Why an NCP that answers cannot be used, or null. */
  @Nullable
  public String fault() {
    return fault == null && network.refusesSecurity() ? "the NCP has no install code" : fault;
  }

  /** How often the NCP has started, other than to undo a search for a hub. */
  public int starts() {
    return starts;
  }

  @Override
  public boolean isUp() {
    return ezsp.isReady() && network.isUp();
  }

  @Override
  public long trustCentre() {
    return network.trustCentre();
  }

  @Override
  public long eui() {
    return network.eui();
  }

  @Override
  public boolean join() {
    return network.joinNow();
  }

  @Override
  public void rejoin() {
    network.rejoin();
  }

  @Override
  public boolean isOnTrial() {
    return network.isOnTrial();
  }

  @Override
  public void keepHub() {
    network.keepHub();
  }

  @Override
  public void expect(long peer) {
    addresses.put(peer, Ezsp.UNKNOWN_NODE);
  }

  @Override
  public void leave() {
    network.leave();
  }

  @Override
  public boolean hasRoom() {
    return isUp() && outbox.hasRoom();
  }

  @Override
  public int transferLimit(long peer) {
    return addresses.transferLimit(peer);
  }

  @Override
  public boolean send(ApsMessage outgoing) {
    return isUp() && outbox.add(outgoing);
  }

  @Override
  public void discover(long peer, int cluster) {
    discovery.begin(peer, cluster, true);
  }

  @Override
  public void discoverClient(long peer, int cluster) {
    discovery.begin(peer, cluster, false);
  }

  @Override
  public void bind(long peer, int cluster, int localEndpoint, int peerEndpoint) {
    outbox.add(zdo.bindingRequest(Zdo.BIND, peer, cluster, localEndpoint, peerEndpoint));
  }

  @Override
  public void unbind(long peer, int cluster, int localEndpoint, int peerEndpoint) {
    outbox.add(zdo.bindingRequest(Zdo.UNBIND, peer, cluster, localEndpoint, peerEndpoint));
  }

  @Override
  public LinkKeys keys() {
    return keys;
  }

  /** The NCP keeps its network, keys and frame counters through a reset, and nothing else. */
  void configure() {
    starts += network.ncpStarted() ? 0 : 1;
    setup.begin();
    keys.ncpStarted();
    outbox.ncpStarted();
  }

  private void configured() {
    fault = keys.certificate().isEmpty() ? "the NCP has no 283k1 certificate" : setup.fault();
    if (fault == null) {
      addresses.ncpStarted(setup.addresses());
      bindings.ncpStarted(setup.bindings());
      inbox.ncpStarted();
    } else {
      drops.add(Drop.NCP_UNFIT);
    }
    network.configured(fault == null);
  }

  private void forgetOldNetwork() {
    outbox.clear();
    inbox.clear();
    addresses.forgetNodes();
  }

  /** Each id is of interest to one part at most. */
  void share(int id, LeReader in) {
    setup.frame(id, in);
    network.frame(id, in);
    outbox.frame(id, in);
    inbox.frame(id, in);
    keys.frame(id, in);
    switch (id) {
      case Ezsp.GET_CERTIFICATE:
        configured();
        break;
      case Ezsp.REMOTE_SET_BINDING_HANDLER:
        if (listener != null) {
          bindings.takeBinding(in, listener);
        }
        break;
      case Ezsp.CLEAR_BINDING_TABLE:
      case Ezsp.CLEAR_KEY_TABLE:
      case Ezsp.REPLACE_ADDRESS_TABLE_ENTRY:
      case Ezsp.SEND_REPLY:
      case Ezsp.LEAVE_NETWORK:
        ezsp.accepted(in); // A refusal is counted, and what follows from it is met later.
        break;
      default:
        break;
    }
  }

  private void deliver(Listener to) {
    if (message.localEndpoint != Zdo.ENDPOINT) {
      to.received(message);
      return;
    }
    partner.received(message);
    switch (message.cluster) {
      case Zdo.UNBIND:
        bindings.takeUnbinding(message, to);
        break;
      case Zdo.RESPONSE | Zdo.MATCH_DESCRIPTOR:
      case Zdo.RESPONSE | Zdo.SIMPLE_DESCRIPTOR:
        discovery.received(message, to);
        break;
      case Zdo.RESPONSE | Zdo.NODE_DESCRIPTOR:
        addresses.setTransferLimit(message.peer, Zdo.transferLimit(message.payload));
        if (Zdo.saysAwake(message.payload)) {
          addresses.staysAwake(message.peer);
        }
        break;
      default:
        break;
    }
  }
}
