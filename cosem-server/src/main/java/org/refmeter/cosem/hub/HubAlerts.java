package org.refmeter.cosem.hub;

import org.refmeter.core.gbcs.event.AlertMessage;
import org.refmeter.core.gbcs.event.AlertQueue;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.MessageCipher;
import org.refmeter.core.hub.subghz.SubGhzEvent;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.gbcs.DlmsAlerts;

/** The payloads of a hub's alerts: those of any device, CS14, and DBCH06 to DBCH11. */
public final class HubAlerts extends DlmsAlerts {
  private final PanBackup backup = new PanBackup();
  private final AxdrWriter body = new AxdrWriter();
  private final ByteView detail = new ByteView();

  @Override
  public boolean write(
      AlertQueue alert,
      Header header,
      MessageCipher cipher,
      ByteView recipientKey,
      ByteWriter out) {
    int code = alert.code();
    alert.detail(detail);
    if (alert.messageCode() == AlertMessage.DEVICE_LOG) {
      backup.write(alert.time(), detail, body.into(notification(alert, header, 1, out)));
    } else if (code == SubGhzEvent.LIMITED.code()
        || code == SubGhzEvent.DISCARDED.code()
        || code == SubGhzEvent.NO_MORE_ROOM.code()) {
      body.into(notification(alert, header, 1, out)).octetString(detail);
    } else if (code == SubGhzEvent.CHANNEL_CHANGED.code()
        || code == SubGhzEvent.SCAN_ASSESSED.code()
        || code == SubGhzEvent.SETTINGS_CHANGED.code()) {
      notification(alert, header, 1, out).bytes(detail);
    } else {
      return super.write(alert, header, cipher, recipientKey, out);
    }
    return true;
  }
}
