package org.refmeter.zigbee.host;

import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspHost;
import org.refmeter.zigbee.ezsp.EzspStatus;
import org.refmeter.zigbee.ezsp.SubGhzFrames;

/**
 * The place of a device that may have both bands (GBCS 10.6.3). It joins at 2.4 GHz if it hears the
 * hub well there, and changes band only in a trust centre rejoin.
 */
class TwoBandNetwork extends JoinedNetwork {
  /** GBCS leaves "sufficient quality" open. This is the least that IEEE 802.15.4 must receive. */
  private static final int GOOD_DBM = -85;

  boolean hasBothBands;

  /** Where it is, or last was. */
  int channel = Channels.NONE;

  // The masks that the search has yet to try, and the networks that it has heard well at 2.4 GHz.
  private final int[] masks = new int[Channels.PAGES + 2];
  private final long[] heardWell = new long[8];
  private int planned;
  private int tried;
  private int heard;

  private int movedTo = Channels.NONE;
  private boolean hasTriedSubGhz;
  private boolean rests;

  TwoBandNetwork(EzspHost ezsp) {
    super(ezsp);
  }

  final void follow(int hubsChannel) {
    if (isUp()) {
      movedTo = hubsChannel;
      findNetwork(true);
    }
  }

  /** Before EZSP 14 a rejoin cannot change it, so it is an end device on both bands. */
  @Override
  int nodeType() {
    return hasBothBands ? SubGhzFrames.END_DEVICE : super.nodeType();
  }

  /** An end device leaves when it is told to, and then looks for a network (GBCS 10.7.1). */
  @Override
  final void ignoreLeaveRequests() {
    if (nodeType() == Ezsp.ROUTER) {
      super.ignoreLeaveRequests();
    }
  }

  @Override
  final int firstChannels(Search search) {
    planned = 0;
    tried = 0;
    heard = 0;
    boolean startsLow = search != Search.JOIN && channel != Channels.NONE;
    if (movedTo != Channels.NONE) {
      masks[planned++] = movedTo;
      movedTo = Channels.NONE;
    } else {
      plan(startsLow);
    }
    if (hasBothBands && search != Search.SECURE_REJOIN) {
      plan(!startsLow);
    }
    if (hasBothBands && search == Search.JOIN) {
      plan(false); // A weak signal is better than none.
    }
    return nextChannels();
  }

  @Override
  final int nextChannels() {
    return tried < planned ? masks[tried++] : 0;
  }

  @Override
  final boolean isWorthTrying(long extendedPan, int dbm) {
    if (tried == planned) {
      return true;
    }
    if (tried == 1) {
      if (dbm >= GOOD_DBM) {
        heardWell[heard++ % heardWell.length] = extendedPan;
      }
      return dbm >= GOOD_DBM;
    }
    for (int i = 0; i < Math.min(heard, heardWell.length); i++) {
      if (heardWell[i] == extendedPan) {
        return false;
      }
    }
    hasTriedSubGhz = true;
    return true;
  }

  /** A hub that has no room on sub-GHz sends the device away, and is not asked again at once. */
  @Override
  final boolean joinNow() {
    return rests || super.joinNow();
  }

  @Override
  final void frame(int id, LeReader in) {
    if (hasBothBands && id == Ezsp.STACK_STATUS_HANDLER) {
      ezsp.send(ezsp.command(Ezsp.GET_NETWORK_PARAMETERS));
    } else if (id == Ezsp.GET_NETWORK_PARAMETERS && ezsp.status(in) == EzspStatus.SUCCESS) {
      channel = Channels.unpack(in.skip(1 + 8 + 2 + 1).u8());
      planned = 0;
    }
    rests = id == Ezsp.NETWORK_INIT && hasTriedSubGhz;
    super.frame(id, in);
    rests = false;
  }

  private void plan(boolean subGhz) {
    for (int page = 0; page < (subGhz ? Channels.PAGES : 1); page++) {
      masks[planned++] = subGhz ? Channels.all(Channels.FIRST_PAGE + page) : ALL_CHANNELS;
    }
  }
}
