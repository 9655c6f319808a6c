package org.refmeter.core.gbcs.update;

import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.GbcsRegion;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;

/**
 * CS05b, whatever the transport: takes an OTA file into the slot that is not running, verifies it,
 * and tells the supplier. The store counts only pages that are durable, and a cut resumes there.
 */
public final class Download {
  private static final int EMPTY = 0;
  private static final int RECEIVING = 1;
  private static final int VERIFYING = 2;
  private static final int HELD = 3;
  private static final int REFUSED = 4;

  private static final int PHASE = 0;
  private static final int SLOT = PHASE + 1;
  private static final int VERSION = SLOT + 1;
  private static final int FILE_SIZE = VERSION + 4;
  private static final int STORED = FILE_SIZE + 4;
  private static final int HASH = STORED + 4;
  private static final int DISOWNED = HASH + Cryptography.HASH_SIZE;

  /** The party whose signature was verified. The first release did not note it. */
  private static final int VERIFIED_FOR = DISOWNED + 1;

  private static final int SIZE = VERIFIED_FOR + 8;

  private final Store store;
  private final Events events;
  private final Certificate signer;
  private final Slots slots;
  private final BootRecord boot;
  private final Region state;
  private final ManufacturerKey manufacturerKey;
  private final ImageCheck check;
  private final byte[] page;
  private final byte[] noHash = new byte[Cryptography.HASH_SIZE];
  private final ByteView view = new ByteView();
  private int inPage;
  private boolean pinned;
  private boolean rechecking;

  Download(
      Activation.Context context,
      Certificate signer,
      ImageCheck check,
      Slots slots,
      BootRecord boot,
      int pageSize) {
    page = new byte[pageSize];
    store = context.store;
    events = context.events;
    this.signer = signer;
    this.check = check;
    this.slots = slots;
    this.boot = boot;
    state = store.region(GbcsRegion.IMAGE_DOWNLOAD, SIZE);
    manufacturerKey = new ManufacturerKey(store);
  }

  /** False without memory for images, and while the held one is being activated. */
  public boolean isPossible() {
    return slots.isFitted() && !pinned;
  }

  /** True if this is the file that was last begun. Its header identifies it (GBCS 11.2.3). */
  public boolean isOf(long version, long fileSize) {
    return state.u8(PHASE) != EMPTY && version() == version && fileSize() == fileSize;
  }

  /**
   * Starts on a file in place of any that is held. One of an impossible size is refused unread.
   *
   * @return false if it was refused
   */
  public boolean begin(long version, long fileSize) {
    if (!ImageCheck.isPossibleSize(fileSize)) {
      refuseUnread();
      return false;
    }
    release();
    state.putU8(SLOT, boot.slot() == Slots.FIRST ? Slots.SECOND : Slots.FIRST);
    state.putU32(VERSION, version);
    state.putU32(FILE_SIZE, fileSize);
    state.putU32(STORED, 0);
    state.putU8(PHASE, RECEIVING);
    inPage = 0;
    store.commit(); // The slot must be known not to hold an image before it is written.
    return true;
  }

  /** Tells the supplier of a file that cannot be for this meter. What is held stays. */
  public void refuseUnread() {
    events.raise(DeviceEvent.IMAGE_REFUSED, view.set(noHash, 0, noHash.length));
  }

  /** Takes the bytes at {@link #offset}, and none beyond the file's size. */
  public void take(ByteView block) {
    for (int i = 0; i < block.length() && isReceiving(); i++) {
      page[inPage++] = (byte) block.u8(i);
      if (inPage == page.length || offset() == fileSize()) {
        storePage();
      }
    }
  }

  public boolean isReceiving() {
    return state.u8(PHASE) == RECEIVING;
  }

  public boolean isVerifying() {
    return state.u8(PHASE) == VERIFYING;
  }

  public boolean isHeld() {
    return state.u8(PHASE) == HELD;
  }

  public boolean wasRefused() {
    return state.u8(PHASE) == REFUSED;
  }

  public long version() {
    return state.u32(VERSION);
  }

  public long fileSize() {
    return state.u32(FILE_SIZE);
  }

  /** The first byte that is still wanted. */
  public long offset() {
    return state.u32(STORED) + inPage;
  }

  /**
   * Another party takes the signer's cell, and may not activate what the last one signed (GBCS
   * 11.1). The image is let go once no activation that is under way needs it.
   */
  public void disown() {
    state.putU8(DISOWNED, isHeld() ? 1 : 0);
  }

  boolean isDisowned() {
    return state.u8(DISOWNED) != 0;
  }

  /**
   * The first release kept an image through a change of supplier. So one that is not known to be
   * this party's is verified again, in slices. Returns true if there is more to do.
   */
  boolean recheckSigner() {
    if (!isHeld()
        || isDisowned()
        || !slots.isFitted()
        || state.i64(VERIFIED_FOR) == signer.entityId()) {
      return false;
    }
    if (!rechecking) {
      beginCheck();
    }
    rechecking = check.work();
    if (!rechecking && !passes()) {
      disown();
    }
    return rechecking;
  }

  ByteView hash() {
    return state.view(HASH, Cryptography.HASH_SIZE, view);
  }

  int slot() {
    return state.u8(SLOT);
  }

  int imageSize() {
    return (int) fileSize() - OtaFile.OVERHEAD;
  }

  /** While it is pinned, no other download may take the held image's place. */
  void pin(boolean on) {
    pinned = on;
  }

  /** Lets go of a held image that has changed since it was verified, so it can be sent again. */
  void releaseUnless(ByteView hashNow) {
    if (!hashNow.sameAs(hash())) {
      release();
    }
  }

  void release() {
    state.putU8(PHASE, EMPTY);
    state.putU8(DISOWNED, 0);
    state.putI64(VERIFIED_FOR, 0);
    rechecking = false;
  }

  @StartUp
  void start() {
    if (slot() == boot.slot() && !isHeld()) {
      release(); // The store is from before the image was, and must not write over it.
    }
    if (isHeld()
        && slots.read(Slots.addressOf(slot()), page, 0, OtaFile.HEADER_SIZE)
        && !OtaFile.hasFixedFields(page)) {
      release(); // The slots have been wiped.
    }
    if (isVerifying()) {
      beginCheck();
    }
  }

  /** Returns true if there is more to do. */
  boolean step() {
    if (isHeld() && isDisowned() && !pinned) {
      release();
    }
    if (!isVerifying()) {
      return false;
    }
    if (!check.work()) {

      boolean good = passes();
      state.put(HASH, check.hash(view));
      state.putU8(PHASE, good ? HELD : REFUSED);
      events.raise(good ? DeviceEvent.IMAGE_VERIFIED : DeviceEvent.IMAGE_REFUSED, check.hash(view));
      store.requestCommit();
    }
    return true;
  }

  private boolean passes() {
    boolean good = check.fault(signer.publicKey(), manufacturerKey.point()) == null;
    state.putI64(VERIFIED_FOR, good ? signer.entityId() : 0);
    return good;
  }

  private void storePage() {
    long address = Slots.addressOf(slot()) + state.u32(STORED);
    if (!slots.write(address, page, 0, inPage) || !slots.sync()) {
      state.putU8(PHASE, REFUSED);
      refuseUnread();
    }
    state.putU32(STORED, offset());
    inPage = 0;
    if (isReceiving() && offset() == fileSize()) {
      state.putU8(PHASE, VERIFYING);
      beginCheck();
    }
    store.requestCommit();
  }

  private void beginCheck() {
    check.begin(Slots.addressOf(slot()), (int) fileSize());
  }
}
