package org.refmeter.zse.hub;

import java.util.Arrays;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.update.OtaFile;
import org.refmeter.core.gbcs.update.UpdateAlerts.Transfer;
import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.hub.images.MeterImages;
import org.refmeter.core.hub.images.StoredImage;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.log.HanDeviceType;
import org.refmeter.core.hub.log.Standing;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.hub.subghz.SubGhz;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** The OTA Upgrade server: gives each meter the image that was sent for it (GBCS 11.2.1, 11.4). */
public final class ImageServer extends Cluster {
  /** So that an encrypted response fits one frame. */
  private static final int MAX_BLOCK = 56;

  /** The manufacturer code, the image type and the version. */
  private static final int NAME_SIZE = OtaFile.STACK_VERSION_AT - OtaFile.MANUFACTURER_AT;

  private static final int HAS_HARDWARE_VERSION = 0x01;
  private static final int NAMES_THE_IMAGE = 3;
  private static final int NO_JITTER = 100;
  private static final long UNTIL_TOLD = 0xFFFFFFFFL;
  private static final long NOTICE_MILLIS = 5 * 60_000L;

  private final ChfDeviceLog devices;
  private final MeterImages images;
  private final DeviceClock clock;
  private final SubGhz subGhz;
  private final long[] noticeAt = new long[Roster.SLOTS];
  private final Peer meter = new Peer();

  // The block that each meter waits for, if its size is not zero.
  private final Peer[] askers = new Peer[Roster.SLOTS];
  private final int[] owedOffsets = new int[Roster.SLOTS];
  private final int[] owedSizes = new int[Roster.SLOTS];

  private final ByteView view = new ByteView();
  private int blocksPerSecond = Integer.MAX_VALUE;
  private int blocksThisSecond;
  private long second;

  public ImageServer(ZclNode node, int endpoint, Hub hub) {
    super(node, ClusterId.OTA_UPGRADE, Side.SERVER, endpoint);
    devices = hub.devices;
    images = hub.images;
    clock = hub.clock;
    subGhz = hub.subGhz;
    Arrays.fill(noticeAt, Long.MIN_VALUE);
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      askers[slot] = new Peer();
    }
  }

  public boolean owesBlock(int slot) {
    return owedSizes[slot] != 0;
  }

  /** Leaves the air to others. At first there is no limit. */
  public void setPace(int blocks) {
    blocksPerSecond = blocks;
  }

  /**
   * Tells each meter of its image, again and again until it asks. True if it has sent something.
   */
  public boolean step(long nowMillis) {
    blocksThisSecond = nowMillis / 1000 == second ? blocksThisSecond : 0;
    second = nowMillis / 1000;
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      if (owesBlock(slot) && blocksThisSecond < blocksPerSecond) {
        blocksThisSecond++;
        sendBlock(slot);
        return true;
      }
      // A gas meter sleeps, and is told by a flag.
      StoredImage image =
          images.isNewsTo(slot) && !devices.isGasMeter(slot) ? images.imageFor(slot) : null;
      if (image == null) {
        noticeAt[slot] = Long.MIN_VALUE;
      } else if (nowMillis >= noticeAt[slot]
          && devices.standing(slot) == Standing.AGREED
          && node.radio.isUp()) {
        noticeAt[slot] = nowMillis + NOTICE_MILLIS;
        LeWriter out =
            begin(ZseCommand.IMAGE_NOTIFY, meter.set(devices.id(slot), ZclNode.ANY_ENDPOINT));
        send(naming(image, out.u8(NAMES_THE_IMAGE).u8(NO_JITTER)));
        return true;
      }
    }
    return false;
  }

  public long wakeAt(long nowMillis) {
    long earliest = Task.NEVER;
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      if (owesBlock(slot)) {
        return (nowMillis / 1000 + 1) * 1000;
      }
      if (noticeAt[slot] != Long.MIN_VALUE
          && devices.standing(slot) == Standing.AGREED
          && node.radio.isUp()) {
        earliest = Math.min(earliest, noticeAt[slot]);
      }
    }
    return earliest;
  }

  @Override
  protected int command(ZseCommand command, Payload payload, Peer sender) {
    int slot = devices.slotOf(sender.eui);
    if (slot == Roster.NOT_FOUND) {
      return ZclStatus.NOT_AUTHORISED;
    }
    StoredImage image = images.imageFor(slot);
    if (command == ZseCommand.QUERY_NEXT_IMAGE) {
      return answerQuery(slot, image, payload, sender);
    }
    if (image == null
        || !isProductOf(image.header(), payload)
        || !isVersionOf(image.header(), payload)) {
      return ZclStatus.NO_IMAGE_AVAILABLE;
    }
    return command == ZseCommand.IMAGE_BLOCK_REQUEST
        ? noteRequest(slot, image, payload, sender)
        : end(slot, image, payload, sender);
  }

  private int answerQuery(int slot, @Nullable StoredImage image, Payload query, Peer sender) {
    images.asked(slot);
    LeWriter out = begin(ZseCommand.QUERY_NEXT_IMAGE_RESPONSE, sender);
    if (image == null) {
      return send(out.u8(ZclStatus.NO_IMAGE_AVAILABLE));
    }
    if (!isProductOf(image.header(), query)) {
      images.declined(slot, Transfer.DISCARDED);
    } else if (isVersionOf(image.header(), query)) {
      // If it was fetching this version, only its Upgrade End Request has been lost.
      images.declined(slot, images.isFetching(slot) ? Transfer.SUCCESS : Transfer.DISCARDED);
    } else if (!suitsHardware(image.header(), query)) {
      images.declined(slot, Transfer.WRONG_HARDWARE);
    } else {
      return send(naming(image, out.u8(ZclStatus.SUCCESS)).u32(image.size()));
    }
    return send(out.u8(ZclStatus.NO_IMAGE_AVAILABLE));
  }

  private int noteRequest(int slot, StoredImage image, Payload request, Peer sender) {
    long offset = request.number("offset");
    if (offset >= image.size() || request.small("maxSize") == 0) {
      return ZclStatus.MALFORMED_COMMAND;
    }
    if (subGhz.withholdsFrom(slot)) {
      return ZclStatus.SUCCESS; // It may not tell the meter to wait (GBCS 11.2.1), so it is silent.
    }
    owedOffsets[slot] = (int) offset;
    owedSizes[slot] = Math.min(request.small("maxSize"), MAX_BLOCK);
    askers[slot].takeOver(sender);
    return ZclStatus.SUCCESS;
  }

  private void sendBlock(int slot) {
    StoredImage image = images.imageFor(slot);
    LeWriter out = begin(ZseCommand.IMAGE_BLOCK_RESPONSE, askers[slot]);
    if (image == null || image.read(owedOffsets[slot], owedSizes[slot], view).isEmpty()) {
      images.ended(slot, Transfer.FAILURE);
      send(out.u8(ZclStatus.ABORT));
    } else {
      images.blockSent(slot);
      send(naming(image, out.u8(ZclStatus.SUCCESS)).u32(owedOffsets[slot]).string(view));
    }
    owedSizes[slot] = 0;
  }

  /** Only CS06 says when to upgrade. A keypad, which has none, is told to do so now. */
  private int end(int slot, StoredImage image, Payload request, Peer sender) {
    boolean succeeded = request.small("status") == ZclStatus.SUCCESS;
    images.ended(slot, succeeded ? Transfer.SUCCESS : Transfer.FAILURE);
    return succeeded
        ? send(
            naming(image, begin(ZseCommand.UPGRADE_END_RESPONSE, sender))
                .u32(clock.now())
                .u32(devices.type(slot) == HanDeviceType.PPMID ? clock.now() : UNTIL_TOLD))
        : ZclStatus.SUCCESS;
  }

  private static boolean suitsHardware(byte[] header, Payload query) {
    if ((query.small("control") & HAS_HARDWARE_VERSION) == 0
        || !query.extendTo("control:1 manufacturer:2 type:2 version:4 hardware:2")) {
      return true;
    }
    return query.small("hardware") >= OtaFile.u16(header, OtaFile.MIN_HARDWARE_AT)
        && query.small("hardware") <= OtaFile.u16(header, OtaFile.MAX_HARDWARE_AT);
  }

  private static boolean isProductOf(byte[] header, Payload request) {
    return request.small("manufacturer") == OtaFile.u16(header, OtaFile.MANUFACTURER_AT)
        && request.small("type") == OtaFile.u16(header, OtaFile.IMAGE_TYPE_AT);
  }

  private static boolean isVersionOf(byte[] header, Payload request) {
    return request.number("version") == OtaFile.u32(header, OtaFile.VERSION_AT);
  }

  private static LeWriter naming(StoredImage image, LeWriter out) {
    for (int i = 0; i < NAME_SIZE; i++) {
      out.u8(image.header()[OtaFile.MANUFACTURER_AT + i]);
    }
    return out;
  }
}
