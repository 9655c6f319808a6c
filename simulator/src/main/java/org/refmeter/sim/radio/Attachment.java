package org.refmeter.sim.radio;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.zigbee.ezsp.Ezsp;

/** What a simulated NCP keeps, through a reset, of the network that it is on. */
final class Attachment {
  static final int SIZE = 4 * 8 + Ezsp.KEY_SIZE + 2 + 4;

  final LinkKey hubKey = new LinkKey();

  /** The mark of the network key, or none if it is on no network. Frames pass only under one. */
  long networkKey;

  /** The one that it has been sent, and will use when it is told to. */
  long nextNetworkKey;

  long extendedPan;
  long trustCentre;
  boolean sleepy;

  /** It is always awake, but routes for nobody. */
  boolean endDevice;

  /** Its channel, if that is on sub-GHz. For a hub, that of its second radio. */
  int subGhz;

  private final ByteView view = new ByteView();

  boolean exists() {
    return networkKey != LinkKey.NONE;
  }

  void clear() {
    networkKey = LinkKey.NONE;
    nextNetworkKey = LinkKey.NONE;
    extendedPan = 0;
    trustCentre = 0;
    sleepy = false;
    endDevice = false;
    subGhz = Channels.NONE;
    hubKey.clear();
  }

  void set(Attachment other) {
    networkKey = other.networkKey;
    nextNetworkKey = other.nextNetworkKey;
    extendedPan = other.extendedPan;
    trustCentre = other.trustCentre;
    sleepy = other.sleepy;
    endDevice = other.endDevice;
    subGhz = other.subGhz;
    hubKey.set(other.hubKey.bytes());
  }

  void write(LeWriter out) {
    out.i64(networkKey).i64(nextNetworkKey).i64(extendedPan).i64(trustCentre).bytes(hubKey.bytes());
    out.u8(sleepy ? 1 : 0).u8(endDevice ? 1 : 0).u32(subGhz);
  }

  void read(LeReader in) {
    networkKey = in.i64();
    nextNetworkKey = in.i64();
    extendedPan = in.i64();
    trustCentre = in.i64();
    hubKey.set(in.take(Ezsp.KEY_SIZE, view));
    sleepy = in.u8() != 0;
    endDevice = in.u8() != 0;
    subGhz = (int) in.u32();
  }
}
