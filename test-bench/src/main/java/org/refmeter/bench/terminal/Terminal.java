package org.refmeter.bench.terminal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.join.JoinResult;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.port.MessageLink;
import org.refmeter.zigbee.ash.Uart;
import org.refmeter.zigbee.host.TerminalRadio;
import org.refmeter.zigbee.host.VisitedNetwork;
import org.refmeter.zse.keys.KeyExchange;
import org.refmeter.zse.server.BasicServer;
import org.refmeter.zse.terminal.Fragments;
import org.refmeter.zse.tunnel.TunnelClient;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Reporting;
import org.refmeter.zse.zcl.ZclNode;

/**
 * A hand-held terminal on an NCP. It pairs with a hub (GBCS 10.5.3.4), and is then a link to that
 * home, as the WAN is. It holds no key of any remote party.
 */
public final class Terminal implements Task, MessageLink {
  /** A network that a scan has found. */
  public record Beacon(long extendedPanId, int channel) {}

  /** The hub has not answered at all, which is how GBCS has it turn a terminal away. */
  public static final String IGNORED =
      "the hub does not answer: it takes a terminal only in the first 60 minutes after its power comes on, and only one at a time";

  private static final int ENDPOINT = 1;
  private static final int ON_BATTERY = 3;
  private static final long STEP_MILLIS = 30_000;

  /** GBCS 10.5.3.5. */
  private static final long FRAGMENT_MILLIS = 60_000;

  private static final long PAUSE_MILLIS = 2000;
  private static final int ATTEMPTS = 3;
  private static final long TUNNEL_MILLIS = 10_000;
  private static final int TUNNEL_ATTEMPTS = 6;

  private final TerminalRadio radio;
  private final VisitedNetwork network;
  private final ZclNode node;
  private final KeyExchange exchange;
  private final TunnelClient tunnel;
  private final Fragments fragments = new Fragments(this::sendFragment);
  private final Deque<byte[]> toHub = new ArrayDeque<>();
  private final Deque<byte[]> fromHub = new ArrayDeque<>();
  private final Runnable idle;
  private JoinResult agreement = JoinResult.NO_CBKE_RESPONSE;
  private byte[] admission = {};
  private long hub;
  private int hubEndpoint;
  private long now;

  /**
   * @param idle lets a moment pass, in which the terminal must be stepped
   */
  public Terminal(Uart ncp, Runnable idle) {
    this.idle = idle;
    Drops drops = new Drops();
    radio = new TerminalRadio(ncp, drops);
    network = radio.visited;
    node = new ZclNode(radio, new ZclNode.Owner() {}, new Region(Reporting.SIZE), drops);
    exchange = new KeyExchange(node, ENDPOINT, (peer, result) -> agreement = result);
    tunnel = new TunnelClient(node, ENDPOINT);
    new BasicServer(node, ENDPOINT, "HHT", ON_BATTERY, 0);
    node.start(Radio.REMOTE_COMMUNICATIONS);
    radio.interPan().setListener(this::takeInterPan);
    radio.interPan().listen(true);
  }

  /** Starts the NCP, and returns its address, which is the terminal's entity id. */
  public long start() {
    idle.run();
    await(() -> network.isAlone() || radio.fault() != null, STEP_MILLIS);
    if (!network.isAlone()) {
      throw new UserError(Objects.requireNonNullElse(radio.fault(), "the NCP does not answer"));
    }
    return radio.eui();
  }

  public List<Beacon> scan() {
    network.scan();
    require(network::isAlone, "the NCP did not finish its scan");
    return IntStream.range(0, network.heard())
        .mapToObj(index -> new Beacon(network.extendedPanId(index), network.channel(index)))
        .toList();
  }

  /**
   * Steps 1 to 3, with a network that the last scan found.
   *
   * @param hubAddress the id of the hub's gas proxy, which is its radio's
   */
  public void agreeKey(long extendedPanId, long hubAddress) {
    int index =
        IntStream.range(0, network.heard())
            .filter(heard -> network.extendedPanId(heard) == extendedPanId)
            .findFirst()
            .orElseThrow(
                () -> new UserError("network %016X cannot be heard".formatted(extendedPanId)));
    hub = hubAddress;
    hubEndpoint = network.choose(index, hub);
    // The hub's radio is deaf while it works out another device's key, and nothing repeats a frame.
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      await(() -> false, attempt == 0 ? 0 : 1000L * exchange.waitSeconds());
      exchange.initiate(hub, hubEndpoint);
      await(exchange::isIdle, Integer.MAX_VALUE);
      if (agreement == JoinResult.SUCCESS) {
        return;
      }
    }
    throw new UserError(
        agreement == JoinResult.NO_CBKE_RESPONSE
            ? IGNORED
            : "no key was agreed with the hub: "
                + agreement.name().toLowerCase(Locale.ROOT).replace('_', ' '));
  }

  /** Steps 4 and 5. Returns the response to the terminal's own CCS01. */
  public byte[] askToBeAdded(byte[] ccs01) {
    if (ccs01.length > Fragments.MAX_MESSAGE) {
      throw new UserError(
          "the terminal's CCS01 is over the limit of %d bytes".formatted(Fragments.MAX_MESSAGE));
    }
    fragments.send(ByteView.of(ccs01));
    if (!await(() -> admission.length > 0, FRAGMENT_MILLIS)) {
      throw new UserError(
          "the hub has not answered the terminal's CCS01: it must be for this hub, and newer than any CCS01 that the hub has had");
    }
    return admission.clone();
  }

  /**
   * Step 6. The hub opens its network only after it has answered, so the first try may be early.
   */
  public void openTunnel() {
    for (int attempt = 0; attempt < ATTEMPTS && !radio.isUp(); attempt++) {
      await(() -> false, attempt * PAUSE_MILLIS);
      network.join();
      require(() -> radio.isUp() || network.isAlone(), "the NCP did not finish joining");
    }
    if (!radio.isUp()) {
      throw new UserError("the hub has added the terminal, but does not let it join");
    }
    // The tunnel would ask again only after three minutes, and nothing else repeats a lost answer.
    for (int attempt = 0; attempt < TUNNEL_ATTEMPTS && !tunnel.isOpen(); attempt++) {
      tunnel.open(hub);
      await(tunnel::isOpen, TUNNEL_MILLIS);
    }
    if (!tunnel.isOpen()) {
      throw new UserError("the hub has given the terminal no tunnel; restart it, and try again");
    }
  }

  /** The hub then removes the terminal. Returns false if it may not have heard. */
  public boolean close() {
    await(() -> !isUp() || (toHub.isEmpty() && !tunnel.isSending()), STEP_MILLIS);
    boolean wasOpen = isUp();
    if (tunnel.isOpen()) {
      tunnel.close();
      await(() -> !radio.isUp() || radio.hasSentAll(), STEP_MILLIS);
    }
    if (!network.isAlone()) {
      network.leave();
      await(network::isAlone, STEP_MILLIS);
    }
    return wasOpen;
  }

  public boolean isOnNetwork() {
    return radio.isUp();
  }

  /** As of the last step. */
  public long millis() {
    return now;
  }

  @Override
  public boolean step(long nowMillis) {
    now = nowMillis;
    boolean busy = exchange.step(now);
    if (tunnel.isHolding()) {
      fromHub.add(tunnel.held().toArray());
      tunnel.release(true);
    }
    if (!toHub.isEmpty() && !tunnel.isSending()) {
      byte[] frame = toHub.remove();
      tunnel.transfer(frame, frame.length);
    }
    tunnel.step(now);
    return node.step(now) || busy;
  }

  @Override
  public long wakeAt(long nowMillis) {
    return Math.min(node.wakeAt(nowMillis), Math.min(exchange.wakeAt(nowMillis), tunnel.wakeAt()));
  }

  @Override
  public int receive(byte[] into) {
    byte[] frame = fromHub.poll();
    if (frame == null) {
      return NO_FRAME;
    }
    System.arraycopy(frame, 0, into, 0, Math.min(frame.length, into.length));
    return frame.length;
  }

  @Override
  public boolean reply(byte[] frame, int length) {
    return toHub.add(Arrays.copyOf(frame, length));
  }

  @Override
  public boolean isUp() {
    return radio.isUp() && tunnel.isOpen();
  }

  @Override
  public boolean push(byte[] frame, int length) {
    return reply(frame, length);
  }

  private void takeInterPan(ApsMessage message) {
    if (message.peer != hub || radio.isUp()) {
      return;
    }
    if (message.cluster == ClusterId.KEY_ESTABLISHMENT) {
      message.localEndpoint = ENDPOINT;
      node.received(message);
    } else if (message.cluster == Fragments.CLUSTER && fragments.take(message.payload)) {
      admission = fragments.message().toArray();
    }
  }

  private void sendFragment(ByteView payload) {
    ApsMessage message = new ApsMessage().address(hub, Fragments.CLUSTER, 0, hubEndpoint);
    message.payload.set(payload);
    radio.send(message);
  }

  private void require(BooleanSupplier done, String otherwise) {
    if (!await(done, STEP_MILLIS)) {
      throw new UserError(otherwise);
    }
  }

  private boolean await(BooleanSupplier done, long millis) {
    long deadline = now + millis;
    while (!done.getAsBoolean() && now < deadline) {
      idle.run();
    }
    return done.getAsBoolean();
  }
}
