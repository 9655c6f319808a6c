package org.refmeter.sim.radio;

import java.util.Arrays;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.zigbee.ezsp.ApsHeader;

/** The air below 1 GHz: the noise on each channel, and the time that each frame takes. */
public final class SubGhzAir {
  /** 100 kbit/s. */
  private static final int MICROS_A_BYTE = 80;

  // In bytes: preamble and PHY header, MAC header and checksum, secured NWK header, APS header.
  private static final int PHY = 12;
  private static final int HEADERS = PHY + 11 + 26 + 8;
  private static final int APS_SECURITY = 9;
  private static final int POLL = PHY + 12;
  private static final int RECEIPT = PHY + 5;

  private static final int MAC_ATTEMPTS = 4;

  /** With the signal so far above the noise no attempt fails. Level with it, every one does. */
  private static final int CLEAR_DB = 10;

  private static final int QUIET_DBM = -100;
  private static final long TICK_MILLIS = 1000;

  private final Air air;
  private final int[] noise = new int[Channels.PAGES * Channels.IN_A_PAGE];
  private final Noise chance = new Noise();
  private long freeAtMicros;
  private boolean clockMoves = true;

  SubGhzAir(Air air) {
    this.air = air;
    Arrays.fill(noise, QUIET_DBM);
  }

  /** From now on this is the noise on each of some {@link Channels} of one page. */
  public void setNoise(int channels, int dbm) {
    for (int number = 0; number < Channels.IN_A_PAGE; number++) {
      if ((channels >> number & 1) != 0) {
        noise[indexOf(Channels.of(Channels.page(channels), number))] = dbm;
      }
    }
  }

  /** The clock will not move again, so no frame may wait for the channel. */
  public void standStill() {
    clockMoves = false;
  }

  int noiseOn(int channel) {
    return noise[indexOf(channel)];
  }

  /** Whether a device and the hub could hear each other on a channel, or with none at 2.4 GHz. */
  boolean links(SimulatedStack device, int channel) {
    SimulatedStack hub = air.hub();
    if (channel == Channels.NONE) {
      return device.bands.place.hears(channel);
    }
    return hub.up
        && hub.bands.channel() == channel
        && !hub.bands.duty.isSpent()
        && margin(device, channel) > 0;
  }

  /** Takes a frame between a device and the hub, either way. Returns false if it is lost. */
  boolean hop(SimulatedStack from, SimulatedStack to, AirFrame frame) {
    int security = frame.header.has(ApsHeader.ENCRYPTED) ? APS_SECURITY : 0;
    return hop(from, to, HEADERS + security + frame.payload.position());
  }

  void poll(SimulatedStack child) {
    hop(child, air.hub(), POLL);
  }

  /** When a frame that has just been taken arrives. The channel carries a second in each second. */
  long arrival() {
    long millis = freeAtMicros / 1000;
    return clockMoves && millis >= air.now() + TICK_MILLIS
        ? millis - millis % TICK_MILLIS
        : Long.MIN_VALUE;
  }

  private boolean hop(SimulatedStack from, SimulatedStack to, int bytes) {
    SimulatedStack device = from == air.hub() ? to : from;
    int channel = device.bands.channel();
    if (channel == Channels.NONE) {
      return from.bands.count(links(device, channel), 0);
    }
    for (int attempt = 0; attempt < MAC_ATTEMPTS && !from.bands.duty.isSpent(); attempt++) {
      boolean heard = links(device, channel) && chance.below(CLEAR_DB) < margin(device, channel);
      spend(from, bytes);
      if (heard) {
        spend(to, RECEIPT);
        return from.bands.count(true, attempt);
      }
    }
    return from.bands.count(false, MAC_ATTEMPTS - 1);
  }

  private void spend(SimulatedStack sender, int bytes) {
    freeAtMicros = Math.max(freeAtMicros, 1000 * air.now()) + (long) bytes * MICROS_A_BYTE;
    sender.bands.duty.spend((long) bytes * MICROS_A_BYTE);
  }

  private int margin(SimulatedStack device, int channel) {
    return device.bands.place.dbmOn(channel) - noiseOn(channel);
  }

  private static int indexOf(int channel) {
    return (Channels.page(channel) - Channels.FIRST_PAGE) * Channels.IN_A_PAGE
        + Channels.number(channel);
  }
}
