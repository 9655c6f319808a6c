package org.refmeter.core.platform.han;

import org.refmeter.core.StartUp;
import org.refmeter.core.platform.loop.Task;

/** A ZigBee node, up to the APS layer. It joins a network by itself, and knows peers by EUI-64. */
public interface Radio extends Task {
  int SMART_ENERGY = 0x0109;

  /** The device id of the hub's endpoint for tunnels and the time. */
  int REMOTE_COMMUNICATIONS = 0x0508;

  int ENERGY_SERVICES_INTERFACE = 0x0500;

  /** In place of a peer, asks every device that is awake. */
  long EVERYONE = 0xFFFFFFFFFFFFFFFDL;

  /** Called only from the radio's own step. */
  interface Listener {
    void received(ApsMessage message);

    /** A message that it is not ready for waits in the radio, and others pass it. */
    default boolean isReadyFor(ApsMessage message) {
      return true;
    }

    /** The answer to {@link Radio#discover}. */
    void discovered(long peer, int cluster, int endpoint);

    /** The other answer: the peer has no such server. */
    default void notServed(long peer, int cluster) {}

    /** A peer asks to be told what one of our clusters publishes. */
    void bound(long peer, int cluster, int localEndpoint, int peerEndpoint);

    default void unbound(long peer, int cluster, int localEndpoint) {}

    /** The key for a peer is now one that the trust centre has made, and so knows. */
    default void partnerKeyGiven(long peer) {}

    /** The node has joined with its install code, so it holds no agreed key. */
    void joinedAfresh();

    /**
     * A rejoin has found a new hub in the old one's place. It is {@linkplain #isOnTrial on trial}.
     */
    default void hubReplaced() {}
  }

  @StartUp
  void setListener(Listener listener);

  @StartUp
  void addEndpoint(int endpoint, int deviceId, int[] servers, int[] clients);

  boolean isUp();

  /** The hub's EUI-64, while the radio is up. */
  long trustCentre();

  /** Its own EUI-64, while it is up. */
  long eui();

  /**
   * Looks for a network now, rather than at the next attempt. A radio that has lost its hub leaves
   * its network if it finds an open one. False if it has a network and a hub.
   */
  boolean join();

  /** Looks for its hub, or one that has replaced it. With neither, it goes on as it was. */
  void rejoin();

  /** True while the radio has saved nothing of a new hub, so that a restart would undo the swap. */
  boolean isOnTrial();

  /** Ends a trial, and keeps the new hub. */
  void keepHub();

  /** From a hub that is on trial, it goes back to the old network. */
  void leave();

  /**
   * A radio that sleeps hears nothing unless it polls. It does so while it has something to send,
   * for a moment after any traffic, and for as long as this is true.
   */
  default void stayAwake(boolean awaitsSomething) {}

  /** A radio that sleeps listens until the hub has switched to a new network key, or is late. */
  default void awaitNetworkKey() {}

  /** Keeps track of a peer's short address from now on. */
  void expect(long peer);

  /** True if the answers to any one request would fit in the queue. */
  boolean hasRoom();

  /** The longest message that a peer has said it can take, or zero. */
  default int transferLimit(long peer) {
    return 0;
  }

  /** Queues a copy. Returns false if the radio is down or full. Delivery is not promised. */
  boolean send(ApsMessage message);

  /** Asks a peer which of its endpoints serves a cluster. */
  void discover(long peer, int cluster);

  /** Likewise for a client. Of a hub's several, it is that of the Energy Services Interface. */
  default void discoverClient(long peer, int cluster) {}

  /** Asks a peer to send us what its cluster publishes. */
  void bind(long peer, int cluster, int localEndpoint, int peerEndpoint);

  void unbind(long peer, int cluster, int localEndpoint, int peerEndpoint);

  LinkKeys keys();
}
