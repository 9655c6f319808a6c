package org.refmeter.core.hub.images;

import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.update.Download;
import org.refmeter.core.gbcs.update.OtaFile;
import org.refmeter.core.hub.images.ImageTransfer.Verdict;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.port.MessageLink;

/**
 * The hub's end of an {@link ImageTransfer}: CS05a for itself, and the first leg of CS05b and
 * CS05c.
 */
public final class ImageIntake {
  private final Device hub;
  private final Roster roster;
  private final MeterImages images;
  private final Download own;
  private final MessageLink wan;
  private final ByteReader in = new ByteReader();
  private final ByteView bytes = new ByteView();
  private final byte[] header = new byte[OtaFile.HEADER_SIZE];
  private final ByteWriter answer = new ByteWriter(ImageTransfer.ANSWER_SIZE);

  // The transfer that is under way.
  private long target;
  private long tag;
  private long size;
  private long received;

  public ImageIntake(Device hub, Roster roster, MeterImages images, MessageLink wan) {
    this.hub = hub;
    this.roster = roster;
    this.images = images;
    this.wan = wan;
    own = hub.update.download;
  }

  /** Returns false if the frame is no part of an image. */
  public boolean take(ByteView frame) {
    in.open(frame).expect(ImageTransfer.PART);
    long itsTarget = in.i64();
    long itsTag = in.u32();
    long itsSize = in.u32();
    long offset = in.u32();
    in.take(in.remaining(), bytes);
    boolean isWhole =
        offset + bytes.length() == itsSize
            || (offset + bytes.length() < itsSize && bytes.length() % ImageTransfer.PAGE_SIZE == 0);
    if (!in.ok() || !isWhole || bytes.length() > ImageTransfer.MAX_PART) {
      return false;
    }

    Verdict verdict = offset == 0 ? begin(itsTarget, itsTag, itsSize) : Verdict.MORE;
    if (verdict == Verdict.MORE) {
      boolean follows =
          itsTarget == target && itsTag == tag && itsSize == size && offset == received;
      verdict =
          !follows
              ? Verdict.INTERRUPTED
              : target == hub.identity.entityId() ? takeOwn() : takeMeters();
    }
    hub.store.commit();
    answer
        .reset()
        .u8(ImageTransfer.ANSWER)
        .i64(itsTarget)
        .u32(itsTag)
        .u8(verdict.ordinal())
        .u32(received);
    wan.reply(answer.array(), answer.position());
    return true;
  }

  private Verdict begin(long itsTarget, long itsTag, long itsSize) {
    if (bytes.length() < OtaFile.OVERHEAD || itsSize > StoredImage.MAX_SIZE) {
      return Verdict.NOT_OTA;
    }
    System.arraycopy(bytes.array(), bytes.offset(), header, 0, header.length);
    if (OtaFile.u32(header, OtaFile.MAGIC_AT) != OtaFile.MAGIC
        || OtaFile.u32(header, OtaFile.TOTAL_SIZE_AT) != itsSize) {
      return Verdict.NOT_OTA;
    }
    if (itsTarget == hub.identity.entityId()) {
      if (!own.isPossible()) {
        return Verdict.BUSY;
      }
      if (!own.begin(OtaFile.u32(header, OtaFile.VERSION_AT), itsSize)) {
        return Verdict.REFUSED;
      }
    } else if (slotOfTarget(itsTarget) == Roster.NOT_FOUND) {
      return Verdict.UNKNOWN_TARGET;
    } else {
      images.arriving().clear();
      hub.store.commit(); // Its pages must be known to be free before they are written over.
    }
    target = itsTarget;
    tag = itsTag;
    size = itsSize;
    received = 0;
    return Verdict.MORE;
  }

  private Verdict takeOwn() {
    own.take(bytes);
    received += bytes.length();
    if (own.isReceiving()) {
      return Verdict.MORE;
    }
    if (own.isVerifying()) {
      return Verdict.VERIFYING;
    }
    return own.isHeld() ? Verdict.STORED : Verdict.REFUSED;
  }

  private Verdict takeMeters() {
    images.arriving().append(bytes);
    received += bytes.length();
    if (received < size) {
      return Verdict.MORE;
    }
    int slot = slotOfTarget(target);
    size = 0;
    if (slot == Roster.NOT_FOUND) {
      return Verdict.UNKNOWN_TARGET;
    }
    return images.keepFor(slot) ? Verdict.STORED : Verdict.IN_USE;
  }

  private int slotOfTarget(long entityId) {
    int slot = roster.slotOf(entityId);
    return slot != Roster.NOT_FOUND && images.takesImages(slot) ? slot : Roster.NOT_FOUND;
  }
}
