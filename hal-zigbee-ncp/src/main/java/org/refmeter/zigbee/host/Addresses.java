package org.refmeter.zigbee.host;

import org.refmeter.core.gbcs.join.DeviceLog;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspHost;
import org.refmeter.zigbee.ezsp.EzspStatus;

/**
 * Fills the NCP's address table, without which it may know neither who sent a frame nor where to
 * send one. When the table is full, the peer that has been quiet longest gives way.
 */
final class Addresses {
  static final int CAPACITY = DeviceLog.CAPACITY + 1;

  /** What is known of one peer. */
  static final class Entry {
    long eui;
    int node = Ezsp.UNKNOWN_NODE;
    long usedAt;

    /** Until it says otherwise a peer may be asleep, and has the extended timeout. */
    boolean staysAwake;

    boolean described;
    int transferLimit;

    /** It has been sought in vain, and is not sought again before this. */
    long restUntil;
  }

  private final EzspHost ezsp;
  private final Entry[] entries = new Entry[CAPACITY];
  private int size = CAPACITY;
  private long uses;

  Addresses(EzspHost ezsp) {
    this.ezsp = ezsp;
    for (int i = 0; i < CAPACITY; i++) {
      entries[i] = new Entry();
    }
  }

  /** Stands in for the EUI-64 of a node that has no name yet. No maker has such addresses. */
  static long unnamed(int node) {
    return (Radio.EVERYONE & ~0xFFFFL) | node;
  }

  /** From the answer to a look-up. Some NCPs put a status before the address. */
  static int nodeIn(LeReader in, EzspHost ezsp) {
    return in.remaining() == 2 || ezsp.status(in) == EzspStatus.SUCCESS ? in.u16() : Ezsp.NO_NODE;
  }

  static boolean isUnnamed(long peer) {
    return peer >> 16 == Radio.EVERYONE >> 16;
  }

  void ncpStarted(int tableSize) {
    size = Math.min(CAPACITY, tableSize);
    for (int i = 0; i < size; i++) {
      if (entries[i].eui != 0) {
        write(i);
      }
    }
  }

  /** Short addresses mean nothing on another network. */
  void forgetNodes() {
    doubtNodes();
    ncpStarted(size);
  }

  /** The same for an NCP that has yet to be given any. */
  void doubtNodes() {
    for (Entry entry : entries) {
      entry.node = Ezsp.UNKNOWN_NODE;
      entry.restUntil = Long.MIN_VALUE;
    }
  }

  /** Gives the peer an entry. A node that is not known leaves the entry's as it is. */
  Entry put(long eui, int node) {
    int index = indexFor(eui);
    Entry entry = entries[index];
    boolean isNew = entry.eui != eui;
    boolean moved = node < Ezsp.FIRST_RESERVED_NODE && node != entry.node;
    if (isNew) {
      entry.eui = eui;
      entry.staysAwake = false;
      entry.described = false;
      entry.transferLimit = 0;
    }
    if (isNew || moved) {
      entry.node = node < Ezsp.FIRST_RESERVED_NODE ? node : Ezsp.UNKNOWN_NODE;
      entry.restUntil = Long.MIN_VALUE;
      write(index);
    }
    entry.usedAt = ++uses;
    return entry;
  }

  /** The NCP has no node for the peer, whatever it was once given. */
  Entry lost(long eui) {
    Entry entry = put(eui, Ezsp.UNKNOWN_NODE);
    entry.node = Ezsp.UNKNOWN_NODE;
    return entry;
  }

  int nodeOf(long eui) {
    Entry entry = entries[indexFor(eui)];
    return entry.eui == eui ? entry.node : Ezsp.UNKNOWN_NODE;
  }

  void staysAwake(long eui) {
    int index = indexFor(eui);
    if (entries[index].eui == eui) {
      entries[index].staysAwake = true;
      write(index);
    }
  }

  void setTransferLimit(long eui, int bytes) {
    put(eui, Ezsp.UNKNOWN_NODE).transferLimit = bytes;
  }

  int transferLimit(long eui) {
    Entry entry = entries[indexFor(eui)];
    return entry.eui == eui ? entry.transferLimit : 0;
  }

  private int indexFor(long eui) {
    int quietest = 0;
    for (int i = 0; i < size; i++) {
      if (entries[i].eui == eui) {
        return i;
      }
      quietest = entries[i].usedAt < entries[quietest].usedAt ? i : quietest;
    }
    return quietest;
  }

  private void write(int index) {
    Entry entry = entries[index];
    ezsp.send(
        ezsp.command(Ezsp.REPLACE_ADDRESS_TABLE_ENTRY)
            .u8(index)
            .i64(entry.eui)
            .u16(entry.node)
            .u8(entry.staysAwake ? 0 : 1));
  }
}
