package org.refmeter.board.world;

import java.util.List;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.Storage;
import org.refmeter.zigbee.ash.Uart;

/**
 * One device's firmware in a simulated home that it shares with others. The home owns the process
 * and the clock. Each method may throw a {@link UserError}.
 */
public interface Resident extends AutoCloseable {
  long NEVER_RUN = -1;

  /** Opens a device. Its first method never changes. */
  interface Maker {
    int contract();

    /**
     * Opens its store, but does not start it.
     *
     * @param arguments those of {@code run}, for this device alone
     * @param images its boot record and slots
     * @param wan only a hub has a use for it
     */
    Resident moveIn(List<String> arguments, Storage images, World world, Uart ncp, MessageLink wan);
  }

  long entityId();

  /** The EUI-64 that its NCP was made with. */
  long radioAddress();

  /** Whether that has sub-GHz too. */
  default boolean isDualBand() {
    return false;
  }

  /** The world's time when it last stopped, or {@link #NEVER_RUN}. */
  long stoppedAt();

  void powerUp(long utc);

  /** A second passes in its world. */
  void tick();

  /** Seconds pass in which it has had nothing to do. */
  default void sleep(int seconds) {
    for (int second = 0; second < seconds; second++) {
      tick();
    }
  }

  /** When its next turn is due on its world's monotonic clock, if no input comes first. */
  default long wakeAt() {
    return Long.MIN_VALUE;
  }

  /** Returns true if there is more to do at once. */
  boolean turn();

  boolean wantsRestart();

  /** Of a hub: zero, or a mark of what waits for the devices that sleep. */
  default long newsForSleepers() {
    return 0;
  }

  /** A device that sleeps wakes out of turn, and fetches what waits for it. */
  default void rouse() {}

  /** As the panel's Join network does. */
  void seekHub();

  /**
   * Does what CS03B or CS04B would for a gas proxy that has no supplier to send them. Only a gas
   * meter has a use for it.
   */
  default void setProxyJoined(long proxyId, boolean joined) {}

  /** Whether its commits wait for the disk. */
  void setSyncing(boolean syncing);

  /** Serves its own ports, and returns how long the home may now idle, in milliseconds. */
  long poll();

  /** What the {@code ready} line says of those ports. */
  String describePorts();

  void powerDown();

  /** Lets go of everything. Without a power-down first, it is a cut. */
  @Override
  void close();
}
