package org.refmeter.core.gbcs.join;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.GbcsRegion;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.der.Der;
import org.refmeter.core.platform.der.DerWriter;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;

/**
 * The devices that the meter may talk to on the HAN (GBCS 13.7.3). A device keeps its slot for as
 * long as it is joined, so a slot's number can index its link key.
 */
public final class DeviceLog {
  public static final int CAPACITY = 16;
  public static final int NOT_FOUND = -1;

  /** Told of a change before its commit, so that what it stores goes in the same one. */
  public interface Listener {
    default void added(int slot, long entityId) {}

    /** A join by method C has brought the device's key agreement key. */
    default void certified(int slot, ByteView publicKey) {}

    /** All key material that is shared with the device must go (GBCS 13.7.4.3.2). */
    default void removed(int slot, long entityId) {}
  }

  // A slot: the device's type, or zero if it is free, then its entity id.
  private static final int ENTITY_ID = 1;
  private static final int SLOT_SIZE = ENTITY_ID + 8;

  /** A gas meter's type is zero, so it is stored as this. */
  private static final int STORED_GSME = 0x80;

  private final Region slots;
  private boolean holdsOneOfEach;
  private int changes;
  private Listener listener = new Listener() {};
  private KeyEstablishment keyEstablishment = KeyEstablishment.NOT_NEEDED;

  public DeviceLog(Store store) {
    slots = store.region(GbcsRegion.DEVICE_LOG, CAPACITY * SLOT_SIZE);
  }

  @StartUp
  public void setListener(Listener listener) {
    this.listener = listener;
  }

  @StartUp
  public void setKeyEstablishment(KeyEstablishment keyEstablishment) {
    this.keyEstablishment = keyEstablishment;
  }

  /** For a device that serves one meter of each fuel. To a second, the log is full. */
  @StartUp
  public void holdOneOfEach() {
    holdsOneOfEach = true;
  }

  /** The entity id of the first device of a type, or zero. */
  public long firstOf(DeviceType type) {
    for (int slot = 0; slot < CAPACITY; slot++) {
      if (typeAt(slot) == type) {
        return entityIdAt(slot);
      }
    }
    return 0;
  }

  public KeyEstablishment keyEstablishment() {
    return keyEstablishment;
  }

  /** Counts additions and removals, for whoever must then look again. */
  public int changes() {
    return changes;
  }

  /** Null if the slot is free. */
  @Nullable
  public DeviceType typeAt(int slot) {
    int stored = slots.u8(slot * SLOT_SIZE);
    return stored == 0 ? null : DeviceType.withCode(stored & ~STORED_GSME);
  }

  public long entityIdAt(int slot) {
    return slots.i64(slot * SLOT_SIZE + ENTITY_ID);
  }

  public int slotOf(long entityId) {
    for (int slot = 0; slot < CAPACITY; slot++) {
      if (typeAt(slot) != null && entityIdAt(slot) == entityId) {
        return slot;
      }
    }
    return NOT_FOUND;
  }

  /** Null unless the device is joined. */
  @Nullable
  public DeviceType typeOf(long entityId) {
    int slot = slotOf(entityId);
    return slot == NOT_FOUND ? null : typeAt(slot);
  }

  /** GBCS 13.7.4.5.4. To add a device again is a success that changes nothing. */
  public JoinResult add(long entityId, DeviceType type) {
    boolean isNew = slotOf(entityId) == NOT_FOUND;
    JoinResult result = restore(entityId, type);
    if (isNew && result == JoinResult.SUCCESS) {
      listener.added(slotOf(entityId), entityId);
    }
    return result;
  }

  /** The same, but the listener is not told (GBCS 13.8.2.1). */
  public JoinResult restore(long entityId, DeviceType type) {
    DeviceType existing = typeOf(entityId);
    if (existing != null) {
      return existing == type ? JoinResult.SUCCESS : JoinResult.INCOMPATIBLE_WITH_EXISTING_ENTRY;
    }
    if (holdsOneOfEach && firstOf(type) != 0) {
      return JoinResult.DEVICE_LOG_FULL;
    }
    for (int slot = 0; slot < CAPACITY; slot++) {
      if (typeAt(slot) == null) {
        put(slot, type == DeviceType.GSME ? STORED_GSME : type.code(), entityId);

        return JoinResult.SUCCESS;
      }
    }
    return JoinResult.DEVICE_LOG_FULL;
  }

  /** For a device that is joined. */
  public void certify(long entityId, ByteView publicKey) {
    listener.certified(slotOf(entityId), publicKey);
  }

  /** Returns false if the device is not joined. */
  public boolean remove(long entityId) {
    int slot = slotOf(entityId);
    if (slot == NOT_FOUND) {
      return false;
    }
    put(slot, 0, 0);
    listener.removed(slot, entityId);
    return true;
  }

  /** As the SEQUENCE OF DeviceLogEntry of GBCS 13.7 and 13.8. */
  public ByteWriter writeEntries(ByteWriter out) {
    int entries = DerWriter.begin(out, Der.SEQUENCE);
    for (int slot = 0; slot < CAPACITY; slot++) {
      DeviceType type = typeAt(slot);
      if (type != null) {
        writeEntry(entityIdAt(slot), type.code(), out);
      }
    }
    return out.endLength(entries);
  }

  public static void writeEntry(long entityId, int typeCode, ByteWriter out) {
    int entry = DerWriter.begin(out, Der.SEQUENCE);
    DerWriter.identifier(out, entityId);
    DerWriter.unsigned(out, Der.INTEGER, typeCode);
    out.endLength(entry);
  }

  private void put(int slot, int typeCode, long entityId) {
    changes++;
    slots.putU8(slot * SLOT_SIZE, typeCode);
    slots.putI64(slot * SLOT_SIZE + ENTITY_ID, entityId);
  }
}
