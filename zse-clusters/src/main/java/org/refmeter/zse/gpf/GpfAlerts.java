package org.refmeter.zse.gpf;

import org.refmeter.core.gbcs.event.AlertMessage;
import org.refmeter.core.gbcs.event.AlertQueue;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.MessageCipher;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.der.Der;
import org.refmeter.core.platform.der.DerTime;
import org.refmeter.core.platform.der.DerWriter;
import org.refmeter.zse.gbz.GbzAlerts;

/** Adds the backup of the device log (GCS62), which is in ASN.1 (GBCS 13.8.4.1). */
public final class GpfAlerts extends GbzAlerts {
  private final ByteView entries = new ByteView();

  @Override
  public boolean write(
      AlertQueue alert,
      Header header,
      MessageCipher cipher,
      ByteView recipientKey,
      ByteWriter out) {
    if (alert.messageCode() != AlertMessage.PROXY_LOG) {
      return super.write(alert, header, cipher, recipientKey, out);
    }
    int backup = DerWriter.begin(out, Der.SEQUENCE);
    DerWriter.unsigned(out, Der.INTEGER, alert.code());
    DerTime.write(out, alert.time());
    out.bytes(alert.detail(entries)).endLength(backup);
    return true;
  }
}
