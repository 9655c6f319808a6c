package org.refmeter.core.hub.log;

import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.Identity;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.hub.HubEvent;
import org.refmeter.core.hub.HubRegion;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.platform.time.Dates;

/**
 * The devices that may be on the hub's network. Commands change it, and the network follows it.
 *
 * <p>The log alone says what is so. After each start, and whenever a slot's {@link #edition} moves,
 * the network makes the radio hold what that slot's {@link Standing} calls for. So no cut can leave
 * the two unable to agree. In return it reports {@link #keyAgreed} and {@link #heard}.
 */
public final class ChfDeviceLog implements Roster, Task {
  /** Of a link key, its hash, and an install code without its checksum. */
  public static final int KEY_SIZE = 16;

  public static final int MAX_BACKUP = 8 + SLOTS * (8 + 1 + KEY_SIZE);

  // A slot.
  private static final int ID = 0;
  private static final int STANDING = ID + 8;
  private static final int TYPE = STANDING + 1;
  private static final int LAST_HEARD = TYPE + 1;
  private static final int JOIN_PERIOD = LAST_HEARD + 4;
  private static final int JOIN_LEFT = JOIN_PERIOD + 2;
  private static final int INSTALL_CODE = JOIN_LEFT + 2;
  private static final int LINK_KEY = INSTALL_CODE + KEY_SIZE;
  private static final int HASH = LINK_KEY + KEY_SIZE;
  private static final int SIZE = HASH + KEY_SIZE;

  // The network.
  private static final int EXTENDED_PAN_ID = 0;
  private static final int CHANGED = EXTENDED_PAN_ID + 8;

  private static final int UNKNOWN_TYPE = 0xFF;
  private static final long NOT_STARTED = Long.MIN_VALUE;

  public final TerminalVisit terminal = new TerminalVisit(this);

  private final Store store;
  private final DeviceClock clock;
  private final Events events;
  private final Identity proxy;
  private final Region slots;
  private final Region network;
  private final HistoricLog historic;
  private final int[] editions = new int[SLOTS];
  private final ByteView blank = ByteView.of(new byte[SIZE]);
  private final ByteWriter backup = new ByteWriter(MAX_BACKUP);
  private final ByteView view = new ByteView();
  private long nextSecondMillis = NOT_STARTED;

  public ChfDeviceLog(Store store, DeviceClock clock, Events events, Identity proxy) {
    this.proxy = proxy;
    this.store = store;
    this.clock = clock;
    this.events = events;
    slots = store.region(HubRegion.DEVICE_LOG, SLOTS * SIZE);
    network = store.region(HubRegion.NETWORK, CHANGED + 1);
    historic = new HistoricLog(store);
  }

  // What the network follows.

  /** The network to run. If the radio is on another, it must leave that and form this. */
  public long extendedPanId() {
    long restored = network.i64(EXTENDED_PAN_ID);
    return restored != 0 ? restored : proxy.entityId(); // GBCS 10.5.3.3.
  }

  @Override
  public int slotOf(long entityId) {
    return entityId == 0 ? NOT_FOUND : find(entityId);
  }

  @Override
  public long id(int slot) {
    return slots.i64(slot * SIZE + ID);
  }

  public Standing standing(int slot) {
    return Standing.ALL[slots.u8(slot * SIZE + STANDING)];
  }

  /** Null for a device that CCS03 restored, since a backup does not say. */
  @Nullable
  public HanDeviceType type(int slot) {
    return HanDeviceType.withCode(slots.u8(slot * SIZE + TYPE));
  }

  @Override
  public boolean isGasMeter(int slot) {
    return type(slot) == HanDeviceType.GSME;
  }

  @Override
  public int terminalSlot() {
    return terminal.slot();
  }

  /** Call when a device acts as only a gas meter does. It gives one that was restored its type. */
  public void recogniseGasMeter(int slot) {
    if (type(slot) == null) {
      slots.putU8(slot * SIZE + TYPE, HanDeviceType.GSME.code());
      store.requestCommit();
    }
  }

  /** Moves when the log, and not the radio, changes the slot's device or key. It is not stored. */
  public int edition(int slot) {
    return editions[slot];
  }

  /** For {@link Standing#INSTALL_CODE}. */
  public ByteView installCode(int slot, ByteView into) {
    return slots.view(slot * SIZE + INSTALL_CODE, KEY_SIZE, into);
  }

  /** For the standings after that. */
  public ByteView linkKey(int slot, ByteView into) {
    return slots.view(slot * SIZE + LINK_KEY, KEY_SIZE, into);
  }

  /** Of an established link key. It is valid until the next call. */
  public ByteView hash(int slot) {
    return slots.view(slot * SIZE + HASH, KEY_SIZE, view);
  }

  /** How much longer the device may join for. Time without power does not count. */
  public int secondsToJoin(int slot) {
    return slots.u16(slot * SIZE + JOIN_LEFT);
  }

  /** How much longer any may. */
  public int secondsToJoin() {
    int most = 0;
    for (int slot = 0; slot < SLOTS; slot++) {
      most = Math.max(most, secondsToJoin(slot));
    }
    return most;
  }

  /** True if a device has come or gone since the network key changed (GBCS 10.7.2). */
  public boolean wantsNewNetworkKey() {
    return network.u8(CHANGED) != 0;
  }

  // What the network reports.

  public void networkKeyChanged() {
    network.putU8(CHANGED, 0);
    store.requestCommit();
  }

  /** The radio has a new link key for the device. This commits it, with its AES-MMO hash. */
  public void keyAgreed(int slot, ByteView key, ByteView hash) {
    boolean isNews = !standing(slot).isEstablished() || !hash.sameAs(hash(slot));
    slots.put(slot * SIZE + LINK_KEY, key);
    slots.put(slot * SIZE + HASH, hash);
    setStanding(slot, Standing.AGREED);
    if (isNews) {
      announce();
    }
    store.commit();
  }

  /** A frame has come from the device. One under its historic key makes that its key again. */
  public void heard(int slot, boolean underLinkKey) {
    slots.putU32(slot * SIZE + LAST_HEARD, clock.stamp());
    if (underLinkKey && standing(slot) == Standing.HISTORIC) {
      setStanding(slot, Standing.AGREED);
      announce();
      store.commit();
    }
  }

  // What commands do.

  /** CCS01. A device that is here already keeps its key. Returns its slot, if there is room. */
  public int add(long id, HanDeviceType type, ByteView installCode) {
    int slot = slotOf(id);
    if (slot != NOT_FOUND || find(0) == NOT_FOUND) {
      return slot;
    }
    slot = occupy(id, type.code());
    slots.put(slot * SIZE + INSTALL_CODE, installCode);
    ByteView oldKeys = historic.keysOf(id);
    slots.put(slot * SIZE + LINK_KEY, oldKeys);
    require(
        slot,
        type == HanDeviceType.GPF
            ? Standing.PROXY
            : oldKeys.isEmpty() ? Standing.INSTALL_CODE : Standing.HISTORIC);
    noteComingOrGoing(slot);
    announce();
    return slot;
  }

  /** It joins with the key that it has agreed, and not with its install code (GBCS 10.5.3.4). */
  int addTerminal(long id, ByteView keyAndHash) {
    if (find(0) == NOT_FOUND) {
      return NOT_FOUND;
    }
    int slot = occupy(id, HanDeviceType.HHT.code());
    slots.put(slot * SIZE + LINK_KEY, keyAndHash);
    require(slot, Standing.AGREED);
    announce();
    return slot;
  }

  /** CCS01. With a historic key, the install code then gets as long again. */
  public void allowJoining(int slot, int seconds) {
    int period = standing(slot) == Standing.PROXY ? 0 : seconds;
    slots.putU16(slot * SIZE + JOIN_PERIOD, period);
    slots.putU16(slot * SIZE + JOIN_LEFT, period);
  }

  /** For a bench: the device has left, and may come back with its install code. */
  public void expectAfresh(int slot) {
    require(slot, Standing.INSTALL_CODE);
  }

  /** CCS02. */
  public void remove(int slot) {
    vacate(slot);
    announce();
  }

  /** CCS03: these devices, which all differ, take the place of those in the log. */
  public void restore(long extendedPanId, long[] ids, ByteView[] hashes, int count) {
    for (int slot = 0; slot < SLOTS; slot++) {
      boolean stays = false;
      for (int i = 0; i < count; i++) {
        stays |= ids[i] == id(slot);
      }
      if (!stays && id(slot) != 0) {
        vacate(slot);
      }
    }
    for (int i = 0; i < count; i++) {
      int slot = slotOf(ids[i]) == NOT_FOUND ? occupy(ids[i], UNKNOWN_TYPE) : slotOf(ids[i]);
      // The device still has the old key, so a second restoration will need this same hash.
      slots.put(slot * SIZE + LINK_KEY, hashes[i]);
      slots.put(slot * SIZE + HASH, hashes[i]);
      require(slot, Standing.RESTORED);
      noteComingOrGoing(slot);
    }
    network.putI64(EXTENDED_PAN_ID, extendedPanId);
    announce();
  }

  /** A {@linkplain DeviceClock#stamp stamp}, which is the end of time if it has not been heard. */
  public long lastHeard(int slot) {
    return DeviceClock.stampOf(slots.u32(slot * SIZE + LAST_HEARD));
  }

  /**
   * Of this log or the historic one. It is valid until the next call.
   *
   * <pre>
   * extended PAN id (8) | for each device: id (8), length of its hash (0 or 16), hash
   * </pre>
   */
  public ByteView backUp(boolean ofHistoricLog) {
    backup.reset().i64(extendedPanId());
    if (ofHistoricLog) {
      historic.list(backup);
    }
    for (int slot = 0; slot < SLOTS && !ofHistoricLog; slot++) {
      if (id(slot) != 0) {
        // A backup has no types, so a terminal that was restored from one would stay for ever.
        boolean isLasting = standing(slot).isEstablished() && type(slot) != HanDeviceType.HHT;
        ByteView hash = isLasting ? hash(slot) : view.clear();
        backup.i64(id(slot)).u8(hash.length()).bytes(hash);
      }
    }
    return backup.written(view);
  }

  /** Counts the times to join down. */
  @Override
  public boolean step(long nowMillis) {
    if (nextSecondMillis == NOT_STARTED) {
      nextSecondMillis = nowMillis + 1000;
    }
    if (nowMillis >= nextSecondMillis) {
      long seconds = 1 + (nowMillis - nextSecondMillis) / 1000;
      nextSecondMillis += 1000 * seconds;
      for (int slot = 0; slot < SLOTS; slot++) {
        countDown(slot, seconds);
      }
    }
    return false;
  }

  /** When a period for joining ends. The countdown catches up on the seconds between. */
  @Override
  public long wakeAt(long nowMillis) {
    long earliest = NEVER;
    for (int slot = 0; slot < SLOTS; slot++) {
      if (secondsToJoin(slot) > 0) {
        earliest = Math.min(earliest, nextSecondMillis + 1000L * (secondsToJoin(slot) - 1));
      }
    }
    return earliest;
  }

  private void countDown(int slot, long seconds) {
    long left = secondsToJoin(slot) - seconds;
    if (left <= 0 && standing(slot) == Standing.HISTORIC) {
      require(slot, Standing.INSTALL_CODE);
      left += slots.u16(slot * SIZE + JOIN_PERIOD);
      store.requestCommit();
    }
    if (left > 0 || secondsToJoin(slot) > 0) {
      slots.putU16(slot * SIZE + JOIN_LEFT, (int) Math.max(0, left));
      if (left <= 0) {
        store.requestCommit(); // No cut may open it again.
      }
    }
  }

  private int find(long id) {
    for (int slot = 0; slot < SLOTS; slot++) {
      if (id(slot) == id) {
        return slot;
      }
    }
    return NOT_FOUND;
  }

  private int occupy(long id, int typeCode) {
    int slot = find(0);
    slots.putI64(slot * SIZE + ID, id);
    slots.putU8(slot * SIZE + TYPE, typeCode);
    slots.putU32(slot * SIZE + LAST_HEARD, Dates.END_OF_TIME);
    return slot;
  }

  /** Neither the gas proxy nor a terminal is a reason for a new key (GBCS 10.7.2). */
  private void noteComingOrGoing(int slot) {
    if (standing(slot) != Standing.PROXY && type(slot) != HanDeviceType.HHT) {
      network.putU8(CHANGED, 1);
    }
  }

  private void vacate(int slot) {
    noteComingOrGoing(slot);
    if (type(slot) == HanDeviceType.HHT) {
      terminal.removed(id(slot)); // CCS02 keeps it out of the historic log.
    } else if (standing(slot).isEstablished()) {
      historic.record(id(slot), slots.view(slot * SIZE + LINK_KEY, HistoricLog.KEYS_SIZE, view));
    }
    slots.put(slot * SIZE, blank);
    editions[slot]++;
  }

  /** Sets a standing that the radio has yet to follow. */
  private void require(int slot, Standing standing) {
    setStanding(slot, standing);
    editions[slot]++;
  }

  private void setStanding(int slot, Standing standing) {
    slots.putU8(slot * SIZE + STANDING, standing.ordinal());
  }

  private void announce() {
    events.raise(HubEvent.DEVICE_LOG_CHANGED, backUp(false));
  }
}
