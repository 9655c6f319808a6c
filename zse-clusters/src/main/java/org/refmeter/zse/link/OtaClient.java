package org.refmeter.zse.link;

import org.refmeter.core.gbcs.Identity;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.update.Download;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * The OTA Upgrade client: fetches an image from the hub, one block at a time (GBCS 11.4.2). It
 * never activates one, whatever the hub's Upgrade End Response says (11.2.1).
 */
public final class OtaClient extends Cluster {
  private enum State {
    IDLE,
    QUERYING,
    FETCHING,
    VERIFYING
  }

  /** So that an encrypted response fits one frame. */
  private static final int BLOCK_SIZE = 48;

  private static final int HAS_HARDWARE_VERSION = 0x01;
  private static final int TRIES = 10;
  private static final long RETRY_MILLIS = 6_000;
  private static final long RESUME_MILLIS = 15 * 60_000L;

  /** In case an Image Notify was missed. */
  private static final long QUERY_MILLIS = 24 * 3_600_000L;

  private static final long NOT_STARTED = Long.MIN_VALUE;

  // Values of ImageUpgradeStatus.
  private static final int NORMAL = 0;
  private static final int DOWNLOAD_IN_PROGRESS = 1;
  private static final int DOWNLOAD_COMPLETE = 2;
  private static final int WAITING_TO_UPGRADE = 3;

  private final Download download;
  private final long runningVersion;
  private final int imageType;
  private final Peer hub = new Peer();
  private State state = State.IDLE;
  private boolean notified;
  private int unanswered;
  private long askAt = NOT_STARTED;
  private long now;

  public OtaClient(ZclNode node, int endpoint, Device device) {
    super(node, ClusterId.OTA_UPGRADE, Side.CLIENT, endpoint);
    download = device.update.download;
    runningVersion = device.firmwareVersion;
    imageType = device.kind.imageType;
    attributes
        .number(0x0000, ZclType.EUI64, () -> hub.endpoint == 0 ? ZclType.NO_VALUE : hub.eui)
        .number(
            0x0001,
            ZclType.UINT32,
            () -> download.isReceiving() ? download.offset() : ZclType.NO_VALUE)
        .constant(0x0002, ZclType.UINT32, runningVersion)
        .number(
            0x0004, ZclType.UINT32, () -> download.isHeld() ? download.version() : ZclType.NO_VALUE)
        .number(0x0006, ZclType.ENUM8, this::upgradeStatus)
        .constant(0x0007, ZclType.UINT16, Identity.MANUFACTURER_CODE)
        .constant(0x0008, ZclType.UINT16, imageType);
  }

  /** Asks for an image. One that was refused is fetched again only if the hub has news of it. */
  public void query(boolean isNews) {
    notified |= isNews;
    goOn(state == State.VERIFYING ? state : State.QUERYING);
  }

  /** True while it awaits the hub, or has yet to tell it how a download ended. */
  public boolean isBusy() {
    return state != State.IDLE && download.isPossible();
  }

  public long wakeAt(boolean isMember) {
    return mayAsk(isMember) ? askAt : Task.NEVER;
  }

  /** Returns true if it has sent something. */
  public boolean step(long nowMillis, boolean isMember) {
    now = nowMillis;
    if (now < askAt || !mayAsk(isMember)) {
      return false;
    }
    if (askAt == NOT_STARTED && !download.isReceiving()) {
      rest(QUERY_MILLIS);
      return false;
    }
    ask();
    return true;
  }

  @Override
  protected void discovered(long peer, int peerEndpoint) {
    if (peer == node.radio.trustCentre()) {
      hub.set(peer, peerEndpoint);
      goOn(state);
    }
  }

  @Override
  protected int command(ZseCommand command, Payload payload, Peer sender) {
    if (sender.eui != node.radio.trustCentre()) {
      return ZclStatus.NOT_AUTHORISED;
    }
    if (command == ZseCommand.IMAGE_NOTIFY) {
      hub.set(sender.eui, sender.endpoint);
      query(true);
    } else if (command == ZseCommand.QUERY_NEXT_IMAGE_RESPONSE && state == State.QUERYING) {
      return takeOffer(payload);
    } else if (command == ZseCommand.IMAGE_BLOCK_RESPONSE && state == State.FETCHING) {
      return takeBlock(payload);
    }
    return ZclStatus.SUCCESS;
  }

  private boolean mayAsk(boolean isMember) {
    return isMember && download.isPossible() && !download.isVerifying();
  }

  private void ask() {
    askAt = now + RETRY_MILLIS;
    if (state == State.IDLE) {
      state = State.QUERYING;
    }
    if (unanswered++ == TRIES) {
      hub.endpoint = 0;
      rest(download.isReceiving() ? RESUME_MILLIS : QUERY_MILLIS);
    } else if (hub.endpoint == 0 || hub.eui != node.radio.trustCentre()) {
      node.radio.discover(node.radio.trustCentre(), id);
    } else if (state == State.QUERYING) {
      LeWriter out = begin(ZseCommand.QUERY_NEXT_IMAGE, hub).u8(HAS_HARDWARE_VERSION);
      send(naming(runningVersion, out).u16(Identity.HARDWARE_VERSION));
    } else if (state == State.FETCHING) {
      LeWriter out = begin(ZseCommand.IMAGE_BLOCK_REQUEST, hub).u8(0);
      send(naming(download.version(), out).u32(download.offset()).u8(BLOCK_SIZE));
    } else {
      end(download.isHeld() ? ZclStatus.SUCCESS : ZclStatus.INVALID_IMAGE, download.version());
    }
  }

  private int takeOffer(Payload payload) {
    if (payload.small("status") != ZclStatus.SUCCESS) {
      rest(QUERY_MILLIS);
      return ZclStatus.SUCCESS;
    }
    if (!payload.extendTo("status:1 manufacturer:2 type:2 version:4 size:4")) {
      return ZclStatus.MALFORMED_COMMAND;
    }
    long version = payload.number("version");
    long size = payload.number("size");
    // A notice may be of a corrected file under the old header, so a refused one is tried again.
    boolean known = download.isOf(version, size) && !(notified && download.wasRefused());
    if (!download.isPossible() || !isOurs(payload) || version == runningVersion) {
      rest(QUERY_MILLIS);
    } else if (known || download.begin(version, size)) {
      goOn(download.isReceiving() ? State.FETCHING : State.VERIFYING);
    } else {
      end(ZclStatus.INVALID_IMAGE, version);
    }
    notified = false;
    return ZclStatus.SUCCESS;
  }

  private int takeBlock(Payload payload) {
    int status = payload.small("status");
    if (status == ZclStatus.ABORT) {
      rest(RESUME_MILLIS);
    }
    if (status != ZclStatus.SUCCESS) {
      return ZclStatus.SUCCESS; // A hub may not ask us to wait (GBCS 11.2.1), so it is retried.
    }
    if (!payload.extendTo("status:1 manufacturer:2 type:2 version:4 offset:4 data:s")) {
      return ZclStatus.MALFORMED_COMMAND;
    }
    boolean wanted =
        isOurs(payload)
            && payload.number("version") == download.version()
            && payload.number("offset") == download.offset();
    ByteView data = payload.text("data");
    if (wanted && !data.isEmpty()) {
      download.take(data);
      goOn(download.isReceiving() ? State.FETCHING : State.VERIFYING);
    }
    return ZclStatus.SUCCESS;
  }

  /** If this is lost, the next query finds the same image, and it is sent again. */
  private void end(int status, long version) {
    send(naming(version, begin(ZseCommand.UPGRADE_END_REQUEST, hub).u8(status)));
    rest(QUERY_MILLIS);
  }

  private void goOn(State next) {
    state = next;
    unanswered = 0;
    askAt = now;
  }

  private void rest(long millis) {
    goOn(State.IDLE);
    askAt = now + millis;
  }

  private long upgradeStatus() {
    if (download.isReceiving()) {
      return DOWNLOAD_IN_PROGRESS;
    }
    if (download.isVerifying()) {
      return DOWNLOAD_COMPLETE;
    }
    return download.isHeld() ? WAITING_TO_UPGRADE : NORMAL;
  }

  private boolean isOurs(Payload payload) {
    return payload.small("manufacturer") == Identity.MANUFACTURER_CODE
        && payload.small("type") == imageType;
  }

  private LeWriter naming(long version, LeWriter out) {
    return out.u16(Identity.MANUFACTURER_CODE).u16(imageType).u32(version);
  }
}
