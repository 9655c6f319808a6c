package org.refmeter.sim.radio;

import java.util.ArrayList;
import java.util.List;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.core.platform.loop.Task;

/**
 * One network, where every node in reach of the hub hears every other. The first NCP made in it is
 * the hub's.
 */
public final class Air implements Task {
  public static final int PAN = 0x5E01;
  static final long EXTENDED_PAN = 0x02524D0048414E01L;
  static final int CHANNEL = 15;
  static final int MAX_NODES = 40;

  /** Sees every frame that is sent, even one that is then lost. */
  public interface Sniffer {
    void heard(AirFrame frame);

    /** A child has asked its parent, the hub, whether a frame waits for it. */
    default void polled(int child, int sequence) {}

    /** A frame that a host has built whole, from its IEEE 802.15.4 header on. */
    default void heardRaw(ByteView frame) {}
  }

  private static final int MAX_IN_FLIGHT = 128;
  private static final int MAX_DELAY_MILLIS = 3000;
  private static final int NODE_SPACING = 0x0631;

  public final SubGhzAir subGhz = new SubGhzAir(this);

  private final List<SimulatedStack> nodes = new ArrayList<>();
  private final AirFrame[] inFlight = new AirFrame[MAX_IN_FLIGHT];
  private final AirFrame arriving = new AirFrame();
  private final Noise noise = new Noise();
  private Sniffer sniffer = frame -> {};
  private int count;
  private int lostPercent;
  private int repeatedPercent;
  private int delayedPercent;
  private boolean isHeld;
  private long now;

  public Air() {
    for (int i = 0; i < inFlight.length; i++) {
      inFlight[i] = new AirFrame();
    }
  }

  public void setSniffer(Sniffer sniffer) {
    this.sniffer = sniffer;
  }

  /** From now on so many frames in a hundred are lost, repeated, and held for up to 3 s. */
  public void disturb(long seed, int lost, int repeated, int delayed) {
    noise.seed(seed);
    lostPercent = lost;
    repeatedPercent = repeated;
    delayedPercent = delayed;
  }

  /** While this is true, frames that are sent stay on their way. */
  public void hold(boolean holds) {
    isHeld = holds;
  }

  @Override
  public boolean step(long nowMillis) {
    now = nowMillis;
    for (int i = 0; i < count && !isHeld; i++) {
      AirFrame frame = inFlight[i];
      if (frame.dueAt <= now) {
        arriving.set(frame);
        System.arraycopy(inFlight, i + 1, inFlight, i, --count - i);
        inFlight[count] = frame;
        deliver();
        return true;
      }
    }
    return false;
  }

  @Override
  public long wakeAt(long nowMillis) {
    long earliest = NEVER;
    for (int i = 0; i < count; i++) {
      earliest = Math.min(earliest, inFlight[i].dueAt);
    }
    return earliest;
  }

  private void deliver() {
    for (int i = 0; i < nodes.size(); i++) {
      SimulatedStack receiver = nodes.get(i);
      boolean named =
          arriving.isBroadcast()
              ? receiver.node != arriving.from && !receiver.child.sleeps()
              : receiver.node == arriving.to;
      // A unicast has made its hops already.
      if (named && receiver.up && (!arriving.isBroadcast() || hopTo(receiver, arriving))) {
        receiver.use.carried(now);
        receiver.receive(arriving);
      }
    }
  }

  /** Returns the new node's short address. */
  @StartUp
  int add(SimulatedStack stack) {
    if (nodes.size() == MAX_NODES) {
      throw new IllegalStateException("the air is full");
    }
    nodes.add(stack);
    return NODE_SPACING * (nodes.size() - 1);
  }

  public static int indexOf(int node) {
    return node / NODE_SPACING;
  }

  SimulatedStack hub() {
    return nodes.get(0);
  }

  int size() {
    return nodes.size();
  }

  SimulatedStack at(int index) {
    return nodes.get(index);
  }

  boolean isJammed() {
    return lostPercent >= 100;
  }

  @Nullable
  SimulatedStack withNode(int node) {
    int index = indexOf(node);
    return node % NODE_SPACING == 0 && index < nodes.size() && nodes.get(index).up
        ? nodes.get(index)
        : null;
  }

  /** Zero for a broadcast. */
  public long euiOf(int node) {
    return indexOf(node) < nodes.size() ? nodes.get(indexOf(node)).eui : 0;
  }

  /** Whether any other router of a node's network can be heard. */
  boolean hasNeighbour(SimulatedStack stack) {
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i).up
          && !nodes.get(i).child.sleeps()
          && nodes.get(i).bands.isLinked()
          && nodes.get(i).sharesNetworkWith(stack)
          && !isJammed()) {
        return true;
      }
    }
    return false;
  }

  /** The hub's child with this address, if it has not been forgotten. */
  @Nullable
  SimulatedStack childWith(long eui) {
    SimulatedStack found = withEui(eui);
    return found != null && found.child.hasParent() ? found : null;
  }

  void announce(SimulatedStack joiner) {
    for (int i = 0; i < nodes.size(); i++) {
      nodes.get(i).addresses.update(joiner.eui, joiner.node);
    }
  }

  @Nullable
  SimulatedStack withEui(long eui) {
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i).eui == eui && nodes.get(i).up) {
        return nodes.get(i);
      }
    }
    return null;
  }

  /** Returns true if the sender is to repeat the frame, as if its radio had missed the receipt. */
  boolean transmit(SimulatedStack sender, AirFrame frame) {
    SimulatedStack receiver = withNode(frame.to);
    sender.use.carried(now);
    if (sender.child.sleeps() && !sender.child.hasParent()) {
      sniffer.heard(frame);
    } else if (receiver != null && receiver.child.sleeps()) {
      receiver.child.hold(frame);
    } else {
      carry(frame);
    }
    return noise.below(100) < repeatedPercent;
  }

  /** Returns false if it is lost. */
  boolean carryRaw(ByteView frame) {
    sniffer.heardRaw(frame);
    return noise.below(100) >= lostPercent;
  }

  void poll(SimulatedStack child) {
    child.use.polled(now);
    subGhz.poll(child);
    sniffer.polled(child.node, (int) child.use.polls());
  }

  void carry(AirFrame frame) {
    sniffer.heard(frame);
    SimulatedStack sender = nodes.get(indexOf(frame.from));
    SimulatedStack receiver = withNode(frame.to);
    boolean crosses =
        (sender == hub() || subGhz.hop(sender, hub(), frame))
            && (receiver == null || hopTo(receiver, frame));
    if (noise.below(100) >= lostPercent && crosses && count < MAX_IN_FLIGHT) {
      inFlight[count].set(frame);
      boolean isSlow = isOnSubGhz(sender) || (receiver != null && isOnSubGhz(receiver));
      inFlight[count++].dueAt =
          noise.below(100) < delayedPercent
              ? now + noise.below(MAX_DELAY_MILLIS)
              : isSlow ? subGhz.arrival() : Long.MIN_VALUE;
    }
  }

  /** Whatever passes between the bands goes through the hub. */
  private boolean hopTo(SimulatedStack receiver, AirFrame frame) {
    boolean isDirect = frame.from != hub().node && !isOnSubGhz(receiver);
    return receiver == hub()
        || (isDirect ? receiver.bands.isLinked() : subGhz.hop(hub(), receiver, frame));
  }

  private boolean isOnSubGhz(SimulatedStack stack) {
    return stack != hub() && stack.bands.channel() != Channels.NONE;
  }

  long now() {
    return now;
  }
}
