package org.refmeter.zse.gsme;

import static org.refmeter.zse.zcl.ZclStatus.INVALID_FIELD;
import static org.refmeter.zse.zcl.ZclStatus.SUCCESS;

import org.refmeter.core.billing.household.Details;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.store.Text;
import org.refmeter.zse.gbz.Instruction;
import org.refmeter.zse.gbz.RemoteCommand;
import org.refmeter.zse.zcl.Payload;

/** The orders for texts and logs that a gas meter and its proxy both carry out. */
public final class SharedOrders {
  private static final int CLEAR_RESPONSE = 0x02;

  private SharedOrders() {}

  /** CS11. */
  public static int clear(Ring log, Events events, Instruction order) {
    events.clear(log);
    order.reply(CLEAR_RESPONSE).u8(1 << GasEvents.GENERAL_LOG);
    return SUCCESS;
  }

  /** The supplier's message, or else its name and number. */
  public static int setText(RemoteCommand command, Payload fields, Details details) {
    if (command == RemoteCommand.MESSAGE) {
      return set(details.message, fields.text("message"));
    }
    boolean fits = fields.text("telephone").length() <= details.supplierTelephone.maxLength();
    return fits && set(details.supplierName, fields.text("name")) == SUCCESS
        ? set(details.supplierTelephone, fields.text("telephone"))
        : INVALID_FIELD;
  }

  static int set(Text text, ByteView value) {
    if (value.length() > text.maxLength()) {
      return INVALID_FIELD;
    }
    text.set(value);
    return SUCCESS;
  }
}
