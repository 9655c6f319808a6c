package org.refmeter.zse.gbz;

import org.refmeter.core.gbcs.envelope.AlertFormat;
import org.refmeter.core.gbcs.event.AlertMessage;
import org.refmeter.core.gbcs.event.AlertQueue;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.MessageCipher;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.han.Radio;

/** The payloads of the alerts of a device that speaks GBZ (GBCS Table 7.2.10c). */
public class GbzAlerts implements AlertFormat {
  public static final int FUTURE_DATED = 0x00CD;
  private static final int IMAGE_RECEIPT = 0x00CF;
  private static final int INTEGRITY = 0x00F2;
  private static final int OCTET_STRING = 0x09;

  private final ByteView detail = new ByteView();

  @Override
  public int messageCodeFor(int queued) {
    switch (queued) {
      case AlertMessage.FUTURE_DATED:
        return FUTURE_DATED;
      case AlertMessage.IMAGE_RECEIPT:
        return IMAGE_RECEIPT;
      case AlertMessage.INTEGRITY:
        return INTEGRITY;
      default:
        return queued;
    }
  }

  @Override
  public boolean write(
      AlertQueue alert,
      Header header,
      MessageCipher cipher,
      ByteView recipientKey,
      ByteWriter out) {
    alert.detail(detail);
    switch (alert.messageCode()) {
      case AlertMessage.FUTURE_DATED:
        start(alert, 1, out).u8(detail.length()).bytes(detail);
        break;
      case AlertMessage.IMAGE_RECEIPT:
        start(alert, 1, out).u8(OCTET_STRING).u8(detail.length()).bytes(detail);
        break;
      case AlertMessage.INTEGRITY:
        start(alert, 1, out).bytes(detail);
        break;
      default:
        start(alert, 0, out);
    }
    return true;
  }

  /** Writes as far as the alert's own components, which must follow. */
  protected static ByteWriter start(AlertQueue alert, int components, ByteWriter out) {
    return out.u16(Radio.SMART_ENERGY).u8(components).u16(alert.code()).u32(alert.time());
  }
}
