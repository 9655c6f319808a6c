package org.refmeter.cosem.esme;

import org.refmeter.core.gbcs.event.AlertMessage;
import org.refmeter.core.gbcs.event.AlertQueue;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.MessageCipher;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.gbcs.DlmsAlerts;

/** Adds the alerts of GBCS 4, ECS100 to ECS200, to those that any DLMS device has. */
public final class ControllerAlerts extends DlmsAlerts {
  /** In the detail of ECS100, the command's code and counter follow its three parties' fields. */
  private static final int COMMAND = 3 * 8;

  private final AxdrWriter items = new AxdrWriter();
  private final ByteView detail = new ByteView();

  @Override
  public boolean write(
      AlertQueue alert,
      Header header,
      MessageCipher cipher,
      ByteView recipientKey,
      ByteWriter out) {
    alert.detail(detail);
    items.into(out);
    switch (alert.messageCode()) {
      case AlertMessage.NOT_SUPPORTED:
        notification(alert, header, 1, out);
        items.octetString(
            detail.set(detail.array(), detail.offset() + COMMAND, detail.length() - COMMAND));
        return true;
      case AlertMessage.LIMIT_PROCESSED:
        notification(alert, header, 4, out);
        items
            .unsigned(detail.u8(0))
            .dateTime(detail.u32(2))
            .dateTime(detail.u32(6))
            .unsigned(detail.u8(1));
        return true;
      case AlertMessage.LIMIT_ENDED:
        notification(alert, header, 2, out);
        items.unsigned(detail.u8(0)).unsigned(detail.u8(1));
        return true;
      case AlertMessage.OPERATIONAL_UPDATE:
        ControllerState.writeUpdate(
            detail.u8(0), detail.u8(1), detail.u8(2), notification(alert, header, 1, out));
        return true;
      default:
        return super.write(alert, header, cipher, recipientKey, out);
    }
  }
}
