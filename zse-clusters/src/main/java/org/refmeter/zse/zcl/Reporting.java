package org.refmeter.zse.zcl;

import java.util.Arrays;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Region;

/** What each peer has asked to have reported to it, and the sending of those reports. */
public final class Reporting {
  public static final int CAPACITY = 64;

  // An entry. Its endpoint is zero if it is free.
  private static final int ENDPOINT = 0;
  private static final int CLUSTER = ENDPOINT + 1;
  private static final int ATTRIBUTE = CLUSTER + 2;
  private static final int PEER = ATTRIBUTE + 2;
  private static final int PEER_ENDPOINT = PEER + 8;
  private static final int MIN_SECONDS = PEER_ENDPOINT + 1;
  private static final int MAX_SECONDS = MIN_SECONDS + 2;
  private static final int CHANGE = MAX_SECONDS + 2;
  private static final int ENTRY_SIZE = CHANGE + 8;

  public static final int SIZE = CAPACITY * ENTRY_SIZE;

  private static final int NONE = -1;
  private static final int SENT_BY_US = 0;
  private static final int STOP = 0xFFFF;
  private static final long NEVER = Long.MIN_VALUE;

  private final ZclNode node;
  private final Region table;
  private final int capacity;
  private final long[] lastValue;
  private final long[] lastMillis;
  private final LeReader in = new LeReader();
  private final ByteView scratch = new ByteView();
  private final Peer peer = new Peer();

  /** No entry from this one on is in use. */
  private int end;

  private long nextLook = Long.MIN_VALUE;

  /** The loop has turned since the last look, so a value may have moved. */
  private boolean stale;

  // The record that was last read from a request.
  private int direction;
  private int attribute;
  private int type;
  private int minSeconds;
  private int maxSeconds;
  private long change;

  Reporting(ZclNode node, Region table) {
    this.node = node;
    this.table = table;
    capacity = table.whole(scratch).length() / ENTRY_SIZE;
    lastValue = new long[capacity];
    lastMillis = new long[capacity];
    end = capacity;
    Arrays.fill(lastMillis, NEVER);
  }

  public void forget(long eui) {
    for (int at = 0; at < capacity * ENTRY_SIZE; at += ENTRY_SIZE) {
      if (table.i64(at + PEER) == eui) {
        table.putU8(at + ENDPOINT, 0);
      }
    }
  }

  void step(long nowMillis) {
    stale = nowMillis < nextLook;
    if (end == 0 || stale) {
      return;
    }
    nextLook = nowMillis + 1000;
    int inUse = 0;
    for (int entry = 0; entry < end; entry++) {
      if (table.u8(entry * ENTRY_SIZE + ENDPOINT) != 0) {
        inUse = entry + 1;
        reportIfDue(entry, nowMillis);
      }
    }
    end = inUse;
  }

  /** When an entry's least or greatest interval next ends. */
  long wakeAt() {
    long earliest = Task.NEVER;
    for (int entry = 0; entry < end; entry++) {
      int at = entry * ENTRY_SIZE;
      if (table.u8(at + ENDPOINT) != 0) {
        long leastEnds = lastMillis[entry] + 1000L * table.u16(at + MIN_SECONDS);
        int longest = table.u16(at + MAX_SECONDS);
        long longestEnds = longest == 0 ? Task.NEVER : lastMillis[entry] + 1000L * longest;
        earliest =
            Math.min(earliest, stale ? nextLook : leastEnds >= nextLook ? leastEnds : longestEnds);
      }
    }
    return Math.max(earliest, nextLook);
  }

  /** A request that is malformed anywhere changes nothing. */
  int configure(Cluster cluster, ByteView request, Peer sender) {
    in.open(request);
    do {
      readRecord();
    } while (in.remaining() > 0);
    if (!in.ok()) {
      return ZclStatus.MALFORMED_COMMAND;
    }
    LeWriter out = cluster.foundation(Foundation.CONFIGURE_REPORTING_RESPONSE, sender);
    int empty = out.position();
    for (in.open(request); in.remaining() > 0; ) {
      readRecord();
      int status = apply(cluster, sender);
      if (status != ZclStatus.SUCCESS) {
        out.u8(status).u8(direction).u16(attribute);
      }
    }
    return cluster.send(out.position() == empty ? out.u8(ZclStatus.SUCCESS) : out);
  }

  int describe(Cluster cluster, LeReader request, Peer sender) {
    if (request.remaining() == 0 || request.remaining() % 3 != 0) {
      return ZclStatus.MALFORMED_COMMAND;
    }
    LeWriter out = cluster.foundation(Foundation.READ_REPORTING_RESPONSE, sender);
    while (request.remaining() > 0 && out.position() < Foundation.FULL) {
      direction = request.u8();
      attribute = request.u16();
      Attributes.Row row = cluster.attributes.find(attribute);
      int at = direction == SENT_BY_US ? find(cluster, sender) : NONE;
      int status = at == NONE ? ZclStatus.NOT_FOUND : ZclStatus.SUCCESS;
      out.u8(row == null ? ZclStatus.UNSUPPORTED_ATTRIBUTE : status).u8(direction).u16(attribute);
      if (row != null && at != NONE) {
        out.u8(row.type).u16(table.u16(at + MIN_SECONDS)).u16(table.u16(at + MAX_SECONDS));
        out.number(
            ZclType.isAnalogue(row.type) ? ZclType.sizeOf(row.type) : 0, table.i64(at + CHANGE));
      }
    }
    return cluster.send(out);
  }

  private void readRecord() {
    direction = in.u8();
    attribute = in.u16();
    if (direction != SENT_BY_US) {
      in.skip(2);
      return;
    }
    type = in.u8();
    minSeconds = in.u16();
    maxSeconds = in.u16();
    change = ZclType.isAnalogue(type) ? Math.abs(ZclType.read(type, in, scratch)) : 0;
  }

  private int apply(Cluster cluster, Peer sender) {
    Attributes.Row row = cluster.attributes.find(attribute);
    if (row == null || direction != SENT_BY_US) {
      return ZclStatus.UNSUPPORTED_ATTRIBUTE;
    }
    if (ZclType.isText(row.type)
        || cluster.side != Side.SERVER
        || !ClusterId.needsLinkKey(cluster.id)) {
      return ZclStatus.UNREPORTABLE_ATTRIBUTE;
    }
    if (type != row.type) {
      return ZclStatus.INVALID_DATA_TYPE;
    }
    if (maxSeconds != 0 && maxSeconds < minSeconds) {
      return ZclStatus.INVALID_VALUE;
    }
    int at = find(cluster, sender);
    if (at != NONE) {
      table.putU8(at + ENDPOINT, 0);
    }
    return maxSeconds == STOP ? ZclStatus.SUCCESS : add(cluster, sender);
  }

  private int add(Cluster cluster, Peer sender) {
    for (int entry = 0; entry < capacity; entry++) {
      int at = entry * ENTRY_SIZE;
      if (table.u8(at + ENDPOINT) == 0) {
        table.putU8(at + ENDPOINT, cluster.endpoint);
        table.putU16(at + CLUSTER, cluster.id);
        table.putU16(at + ATTRIBUTE, attribute);
        table.putI64(at + PEER, sender.eui);
        table.putU8(at + PEER_ENDPOINT, sender.endpoint);
        table.putU16(at + MIN_SECONDS, minSeconds);
        table.putU16(at + MAX_SECONDS, maxSeconds);
        table.putI64(at + CHANGE, change);
        lastMillis[entry] = NEVER;
        end = capacity;
        return ZclStatus.SUCCESS;
      }
    }
    return ZclStatus.INSUFFICIENT_SPACE;
  }

  private int find(Cluster cluster, Peer sender) {
    for (int at = 0; at < capacity * ENTRY_SIZE; at += ENTRY_SIZE) {
      if (table.u8(at + ENDPOINT) == cluster.endpoint
          && table.u16(at + CLUSTER) == cluster.id
          && table.u16(at + ATTRIBUTE) == attribute
          && table.i64(at + PEER) == sender.eui) {
        return at;
      }
    }
    return NONE;
  }

  private void reportIfDue(int entry, long nowMillis) {
    int at = entry * ENTRY_SIZE;
    boolean first = lastMillis[entry] == NEVER;
    long seconds = first ? 0 : (nowMillis - lastMillis[entry]) / 1000;
    if (!first && seconds < table.u16(at + MIN_SECONDS)) {
      return;
    }
    int id = table.u16(at + ATTRIBUTE);
    Cluster cluster = node.find(table.u8(at + ENDPOINT), table.u16(at + CLUSTER), Side.SERVER);
    Attributes.Row row = cluster == null ? null : cluster.attributes.find(id);
    if (cluster == null || row == null) {
      return;
    }
    long value = row.number(id);
    long moved = value - lastValue[entry];
    long least = Math.max(1, table.i64(at + CHANGE));
    int longest = table.u16(at + MAX_SECONDS);
    boolean due =
        first || moved >= least || moved <= -least || (longest != 0 && seconds >= longest);
    if (due && node.mayTell(table.i64(at + PEER))) {
      lastValue[entry] = value;
      lastMillis[entry] = nowMillis;
      cluster.report(id, id, peer.set(table.i64(at + PEER), table.u8(at + PEER_ENDPOINT)));
    }
  }
}
