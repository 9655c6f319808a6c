package org.refmeter.core.gbcs.update;

import org.refmeter.core.gbcs.event.AlertMessage;
import org.refmeter.core.gbcs.event.Event;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.der.Der;
import org.refmeter.core.platform.der.DerTime;
import org.refmeter.core.platform.der.DerWriter;

/** Queues CS09 or CCS08, which came after GBCS 4.0. Their form is that of the DCC's messages. */
public final class UpdateAlerts {
  /** What became of a hub's image for a keypad or a load switch. Its code is its place here. */
  public enum Transfer {
    SUCCESS,
    DISCARDED,
    WRONG_HARDWARE,
    FAILURE
  }

  @SuppressWarnings("ImmutableEnumChecker") // A row is immutable, but the checker cannot be told.
  private enum UpdateEvent implements Event {
    IMAGE_NOT_TRANSFERRED(0x8F89, AlertMessage.IMAGE_TRANSFER),
    IMAGE_TRANSFERRED(0x8F8A, AlertMessage.IMAGE_TRANSFER),
    IMAGE_TRIED(0x8F8B, AlertMessage.OWN_ACTIVATION);

    private final Row row;

    UpdateEvent(int code, int messageCode) {
      row = new Row(code, ALERT | BROKER, messageCode);
    }

    @Override
    public Row row() {
      return row;
    }
  }

  private static final int MAX_SIZE = 64;

  private final DeviceClock clock;
  private final Events events;
  private final ByteWriter out = new ByteWriter(MAX_SIZE);
  private final ByteView view = new ByteView();
  private int payload;

  public UpdateAlerts(DeviceClock clock, Events events) {
    this.clock = clock;
    this.events = events;
  }

  /** CCS08, with the image's version. */
  public void transferEnded(long broker, long device, long version, Transfer result) {
    Event event =
        result == Transfer.SUCCESS
            ? UpdateEvent.IMAGE_TRANSFERRED
            : UpdateEvent.IMAGE_NOT_TRANSFERRED;
    begin(event, broker).u8(Der.OCTET_STRING).u8(8).i64(device);
    finish(event, version, result.ordinal());
  }

  /** CS09, with the version that now runs. */
  void imageTried(long broker, long version, boolean succeeded) {
    begin(UpdateEvent.IMAGE_TRIED, broker);
    finish(UpdateEvent.IMAGE_TRIED, version, succeeded ? 0 : 1);
  }

  private ByteWriter begin(Event event, long broker) {
    payload = DerWriter.begin(out.reset().i64(broker), Der.SEQUENCE);
    DerWriter.unsigned(out, Der.INTEGER, event.code());
    DerTime.write(out, clock.stamp());
    return out;
  }

  private void finish(Event event, long version, int result) {
    DerWriter.unsigned(out.u8(Der.OCTET_STRING).u8(4).u32(version), Der.INTEGER, result);
    events.raise(event, out.endLength(payload).written(view));
  }
}
