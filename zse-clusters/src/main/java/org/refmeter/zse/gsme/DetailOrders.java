package org.refmeter.zse.gsme;

import static org.refmeter.zse.zcl.ZclStatus.INVALID_FIELD;
import static org.refmeter.zse.zcl.ZclStatus.SUCCESS;

import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gbcs.event.Event;
import org.refmeter.core.gbcs.event.EventSettings;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.zse.gbz.Instruction;
import org.refmeter.zse.gbz.RemoteCommand;
import org.refmeter.zse.zcl.Payload;

/** What the remote commands for the meter's texts, its PIN and its events do. */
final class DetailOrders {
  private static final int REPORT_EVENT_CONFIGURATION = 0x04;

  /** The only events that can be configured (GBCS 16.4). */
  private static final int FIRST_CODE = 0x8100;

  private static final int LAST_CODE = 0x81FF;

  // What an event does.
  private static final int LOG_BITS = 0x07;
  private static final int TO_WAN = 0x08;
  private static final int TO_HAN = 0x10;
  private static final int ALARM = 0x40;

  private final GasMeter meter;
  private final EventSettings settings;
  private final boolean[] isRaised = new boolean[LAST_CODE + 1 - FIRST_CODE];
  private final LeReader in = new LeReader();

  DetailOrders(GasMeter meter) {
    this.meter = meter;
    settings = meter.events.settings;
    for (Event event : meter.kind.events()) {
      if (isConfigurable(event.code())) {
        isRaised[event.code() - FIRST_CODE] = true;
      }
    }
  }

  int obey(RemoteCommand command, Instruction order) {
    Payload fields = order.fields;
    switch (command) {
      case MESSAGE:
      case CHANGE_OF_SUPPLIER:
        return SharedOrders.setText(command, fields, meter.details);
      case SITE_ID:
        return SharedOrders.set(meter.mprn, fields.text("site"));
      case CUSTOMER_NUMBER:
        return SharedOrders.set(meter.details.customerNumber, fields.text("number"));

      case NEW_PASSWORD:
        return disablePin(fields);
      case SET_EVENT_CONFIGURATION:
        return configure(fields);
      case GET_EVENT_CONFIGURATION:
        return report(order.reply(REPORT_EVENT_CONFIGURATION).u8(0).u8(1));
      default:
        return SharedOrders.clear(meter.events.eventLog(), meter.events, order);
    }
  }

  /** The supplier can remove a PIN, but cannot set one. */
  private int disablePin(Payload fields) {
    if (!fields.text("password").isEmpty()) {
      return INVALID_FIELD;
    }
    meter.pin.disable();
    return SUCCESS;
  }

  private int configure(Payload fields) {
    int actions = fields.small("actions");
    int log = actions & LOG_BITS;
    int count = fields.small("count");
    boolean valid =
        in.open(fields.rest()).remaining() == 2 * count
            && (log == 0 || log == GasEvents.GENERAL_LOG);
    while (valid && in.remaining() > 0) {
      valid = isConfigurable(in.u16());
    }
    for (in.open(fields.rest()); valid && in.remaining() > 0; ) {
      int code = in.u16();
      settings.set(EventSettings.Map.SUPPLIER_LOG, code, log != 0);
      settings.set(EventSettings.Map.SUPPLIER_ALERTS, code, (actions & TO_WAN) != 0);
      settings.set(EventSettings.Map.SUPPLIER_HAN, code, (actions & TO_HAN) != 0);
      settings.set(EventSettings.Map.SUPPLIER_ALARMS, code, (actions & ALARM) != 0);
    }
    return valid ? SUCCESS : INVALID_FIELD;
  }

  private int report(LeWriter out) {
    for (int code = FIRST_CODE; code <= LAST_CODE; code++) {
      if (isRaised[code - FIRST_CODE]) {
        out.u16(code)
            .u8(
                (settings.isOn(EventSettings.Map.SUPPLIER_LOG, code) ? GasEvents.GENERAL_LOG : 0)
                    | (settings.isOn(EventSettings.Map.SUPPLIER_ALERTS, code) ? TO_WAN : 0)
                    | (settings.isOn(EventSettings.Map.SUPPLIER_HAN, code) ? TO_HAN : 0)
                    | (settings.isOn(EventSettings.Map.SUPPLIER_ALARMS, code) ? ALARM : 0));
      }
    }
    return SUCCESS;
  }

  private static boolean isConfigurable(int code) {
    return code >= FIRST_CODE && code <= LAST_CODE;
  }
}
