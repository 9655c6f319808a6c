package org.refmeter.core.gbcs.command.credentials;

import org.refmeter.core.gbcs.GbcsRegion;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.event.Event;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.clock.Alarm;
import org.refmeter.core.platform.der.Der;
import org.refmeter.core.platform.der.DerTime;
import org.refmeter.core.platform.der.DerWriter;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.time.Dates;

/**
 * One role's future-dated CS02b or CS02g. Its payload is kept as it came, and its certificates are
 * validated when its time comes (GBCS 13.3.4.3).
 */
final class WaitingReplacement implements Alarm {
  /** Three of the DCC's certificates, each with an authority of its own, take under 2,700 bytes. */
  private static final int ROOM_FOR_THREE_CELLS = 4096;

  /** A load controller has only two. */
  private static final int MAX_PAYLOAD_OF_CS02G = 2560;

  private static final int TIME = 0;
  private static final int ORIGINATOR = TIME + 8;
  private static final int LENGTH = ORIGINATOR + 8;
  private static final int PAYLOAD = LENGTH + 2;

  final Mode mode;
  private final boolean isCs02g;
  private final int room;
  private final Device device;
  private final Region state;
  private final ReplacementOrder command;
  private final Replacement replacement;
  private final ByteWriter alert;
  private final ByteView view = new ByteView();

  /** The last three are used only while it fires, so the modes share them. */
  WaitingReplacement(
      Device device,
      Mode mode,
      ReplacementOrder command,
      Replacement replacement,
      ByteWriter alert) {
    this.device = device;
    this.mode = mode;
    isCs02g = mode.mayReplace(AnchorCell.LOAD_CONTROLLER_DS);

    room = isCs02g ? MAX_PAYLOAD_OF_CS02G : ROOM_FOR_THREE_CELLS * mode.cellsOn(device.kind) / 3;
    state = device.store.region(GbcsRegion.WAITING_CREDENTIALS + mode.code(), PAYLOAD + room);
    this.command = command;
    this.replacement = replacement;
    this.alert = alert;
    cancel();
    // Added last, so in a tie it follows the ordinary alarms and beats the old supplier's settings.
    device.scheduler.add(this);
  }

  boolean hasRoomFor(Message message) {
    return message.payload.length() <= room;
  }

  void keep(Message message, long utc) {
    state.putI64(TIME, utc);
    state.putI64(ORIGINATOR, message.header.originator);
    state.putU16(LENGTH, message.payload.length());
    state.put(PAYLOAD, message.payload);
    device.scheduler.reconsider();
  }

  void cancel() {
    state.putI64(TIME, Dates.END_OF_TIME);
  }

  @Override
  public long dueAt() {
    return state.i64(TIME);
  }

  @Override
  public void fire() {
    cancel();
    command.parse(state.view(PAYLOAD, state.u16(LENGTH), view));
    replacement.begin();
    boolean more = true;
    while (more) {
      more = replacement.validateNext();
    }
    Event actioned =
        isCs02g ? DeviceEvent.LOAD_CONTROLLER_ACTIONED : DeviceEvent.CREDENTIALS_ACTIONED;
    Event failed = isCs02g ? DeviceEvent.LOAD_CONTROLLER_FAILED : DeviceEvent.CREDENTIALS_FAILED;
    Event event = replacement.isValid() ? actioned : failed;
    int payload = DerWriter.begin(alert.reset().i64(state.i64(ORIGINATOR)), Der.SEQUENCE);
    DerWriter.unsigned(alert, Der.INTEGER, event.code());
    DerTime.write(alert, device.clock.now());
    replacement.finish(alert);
    device.events.raise(event, alert.endLength(payload).written(view));
  }
}
