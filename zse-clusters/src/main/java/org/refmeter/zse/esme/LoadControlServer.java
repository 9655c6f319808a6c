package org.refmeter.zse.esme;

import org.refmeter.core.Nullable;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.zse.server.Partners;
import org.refmeter.zse.server.Publisher;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.LoadControl;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** Drives each HCALCS with Load Control Events, and logs what it reports (GBCS 18.1.1). */
final class LoadControlServer extends Cluster implements Publisher, AuxiliarySwitches.Han {

  private static final int RESEND_SECONDS = 60;
  private static final int ATTEMPTS = 3;

  /** What one switch was last told. */
  private static final class Order {
    boolean closed;
    boolean due = true;
    int script;
    int attemptsLeft;
    long eventId;
    long sentAt;
  }

  /**
   * On an element's own endpoint. Displays know an Energy Services Interface by this cluster, but
   * the switches belong to the whole meter, so it has no events.
   */
  static final class WithoutSwitches extends Cluster {
    WithoutSwitches(ZclNode node, int endpoint) {
      super(node, ClusterId.LOAD_CONTROL, Side.SERVER, endpoint);
    }

    @Override
    protected int command(ZseCommand command, Payload payload, Peer sender) {
      return ZclStatus.NOT_FOUND;
    }
  }

  private final Device owner;
  private final Partners partners;
  private final AuxiliarySwitches switches;
  private final Order[] orders = new Order[AuxiliarySwitches.COUNT];
  private boolean anyOnHan;
  private long lastEventId;

  LoadControlServer(
      ZclNode node, int endpoint, Device owner, AuxiliarySwitches switches, Partners partners) {
    super(node, ClusterId.LOAD_CONTROL, Side.SERVER, endpoint);
    this.owner = owner;
    this.partners = partners;
    this.switches = switches;
    for (int i = 0; i < orders.length; i++) {
      orders[i] = new Order();
    }
    switches.setHan(this);
  }

  @Override
  public boolean commanded(int number, int script) {
    Order order = orders[number - 1];
    order.due = true;
    order.script = script;
    return peerOf(number) != null;
  }

  @Override
  public void publishChanges(boolean settingsChanged) {
    if (!settingsChanged && !anyOnHan) {
      return;
    }
    anyOnHan = false;
    for (int number = 1; number <= orders.length; number++) {
      if (switches.get(number).entityId.isSet()) {
        anyOnHan = true;
        follow(number, orders[number - 1]);
      }
    }
  }

  @Override
  protected int command(ZseCommand command, Payload payload, Peer sender) {
    partners.bind(sender.eui, id, endpoint, sender.endpoint); // An HCALCS need not bind.
    for (int number = 1; number <= orders.length; number++) {
      if (switches.get(number).entityId.get() == sender.eui) {
        return command == ZseCommand.GET_SCHEDULED_EVENTS
            ? issue(number, sender)
            : takeReport(orders[number - 1], payload);
      }
    }
    return ZclStatus.NOT_FOUND;
  }

  private void follow(int number, Order order) {
    boolean changed = order.due || order.closed != switches.isClosed(number);
    boolean overdue =
        order.attemptsLeft > 0 && Math.abs(owner.clock.now() - order.sentAt) >= RESEND_SECONDS;
    Peer to = changed || overdue ? peerOf(number) : null;
    if (to != null && changed) {
      issue(number, to);
    } else if (overdue && (--order.attemptsLeft == 0 || to == null)) {
      end(order, order.script, false);
    } else if (to != null) {
      sendEvent(number, to);
    }
  }

  private int issue(int number, Peer to) {
    Order order = orders[number - 1];
    order.closed = switches.isClosed(number);
    if (!order.due || order.script == 0) {
      order.script = switches.dialect().calendarScript(number, order.closed);
    }
    order.due = false;
    order.attemptsLeft = ATTEMPTS;
    lastEventId = Math.max(lastEventId + 1, owner.clock.now()); // Two in a second must differ.
    order.eventId = lastEventId;
    switches.record(order.script, AuxiliarySwitches.NOT_KNOWN, order.eventId);
    return sendEvent(number, to);
  }

  /** GBCS Table 18.1.1.1. */
  private int sendEvent(int number, Peer to) {
    Order order = orders[number - 1];
    order.sentAt = owner.clock.now();
    long minutes =
        Math.max(
            1, Math.min(LoadControl.LONGEST_MINUTES, (switches.secondsSteady(number) + 59) / 60));
    LeWriter out =
        beginAcknowledged(ZseCommand.LOAD_CONTROL_EVENT, to)
            .u32(order.eventId)
            .u16(0xFFFF)
            .u8(0)
            .u32(0)
            .u16((int) minutes);
    out.u8(1).u8(0xFF).u8(0xFF).u16(0x8000).u16(0x8000).u8(0x80);
    return send(out.u8(order.closed ? LoadControl.DUTY_ON : 0).u8(0));
  }

  private int takeReport(Order order, Payload report) {
    if (order.attemptsLeft > 0 && report.number("event") == order.eventId) {
      // ECS35f: the entry for a response has the switch's number, and no action.
      end(
          order,
          AuxiliarySwitches.numberIn(order.script) << 8,
          report.small("status") == LoadControl.EVENT_STARTED);
    }
    return ZclStatus.SUCCESS;
  }

  private void end(Order order, int logged, boolean done) {
    order.attemptsLeft = 0;
    switches.record(
        logged, done ? AuxiliarySwitches.SUCCESS : AuxiliarySwitches.FAILURE, order.eventId);
  }

  @Nullable
  private Peer peerOf(int number) {
    long device = switches.get(number).entityId.get();
    return partners.trusted(device) == DeviceType.HCALCS
        ? partners.boundTo(this, owner.deviceLog.slotOf(device))
        : null;
  }
}
