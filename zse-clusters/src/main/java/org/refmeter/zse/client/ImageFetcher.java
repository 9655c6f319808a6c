package org.refmeter.zse.client;

import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.update.Download;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zse.link.OtaClient;
import org.refmeter.zse.zcl.ZclNode;

/** Fetches an image for a keypad or a load switch of GBCS 4. One that has no CS06 then runs it. */
final class ImageFetcher {
  /** Time for the hub to hear that the download has ended, before the restart. */
  private static final long NOTICE_MILLIS = 10_000;

  private final Device device;
  private final OtaClient client;
  private final boolean awaitsOrder;
  private boolean wasMember;
  private long activateAt = Task.NEVER;

  ImageFetcher(ZclNode node, Device device) {
    this.device = device;
    client = new OtaClient(node, HomeDevice.ENDPOINT, device);
    awaitsOrder =
        UseCase.find(device.kind.useCasesOfAnyVersion(), Asn1UseCase.CS06.messageCode()) != null;
  }

  long wakeAt(boolean isMember) {
    return Math.min(activateAt, client.wakeAt(isMember));
  }

  /** Returns true if it has begun something. */
  boolean step(long nowMillis, boolean isMember) {
    if (isMember && !wasMember) {
      client.query(false); // This tells the hub what runs, in case it missed a download's end.
    }
    wasMember = isMember;
    Download download = device.update.download;
    if (awaitsOrder || !download.isHeld() || !download.isPossible() || client.isBusy()) {
      activateAt = Task.NEVER;
    } else if (activateAt == Task.NEVER) {
      activateAt = nowMillis + NOTICE_MILLIS;
    } else if (nowMillis >= activateAt) {
      device.update.activateUnasked(device.anchors.get(device.kind.owner).entityId());
      activateAt = Task.NEVER;
      return true;
    }
    return client.step(nowMillis, isMember);
  }
}
