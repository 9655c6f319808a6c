package org.refmeter.bench.headend;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.refmeter.bench.text.AlertCodes;
import org.refmeter.bench.zcl.Gbz;
import org.refmeter.core.electricity.ControllerEvent;
import org.refmeter.core.gbcs.event.AlertMessage;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.der.Der;

/** An alert from the meter, in DLMS, GBZ or ASN.1. */
public record Alert(int code, ByteView bytes) {
  private static final int DATA_NOTIFICATION = 0x0F;

  /** Where the code is in the payload (GBCS Table 7.2.9c). */
  private static final int CODE = 9;

  /** And in GBZ (Table 7.2.10c). */
  private static final int GBZ_CODE = 3;

  /** Empty if the message is anything else. */
  public static Optional<Alert> parse(byte[] bytes) {
    Message message = new Message();
    if (!message.parse(ByteView.of(bytes)) || message.header.kind != Header.ALERT) {
      return Optional.empty();
    }
    if (message.payload.length() >= CODE + 2 && message.payload.u8(0) == DATA_NOTIFICATION) {
      return Optional.of(new Alert(message.payload.u16(CODE), ByteView.of(bytes)));
    }
    if (Gbz.startsLikeOne(message.payload) && message.payload.length() >= GBZ_CODE + 2) {
      return Optional.of(new Alert(message.payload.u16(GBZ_CODE), ByteView.of(bytes)));
    }
    // In ASN.1 the code comes first (GBCS 11.5 and 13.3.5.11).
    ByteReader in = new ByteReader().open(message.payload);
    Der.enter(in, Der.SEQUENCE);
    long code = Der.unsigned(in, Der.INTEGER);
    return in.ok() && code >>> 16 == 0
        ? Optional.of(new Alert((int) code, ByteView.of(bytes)))
        : Optional.empty();
  }

  /** The last of these messages that tells of a refusal. */
  public static Optional<Alert> lastRefusalIn(List<byte[]> messages) {
    return messages.stream()
        .flatMap(bytes -> parse(bytes).stream())
        .filter(Alert::isRefusal)
        .reduce((earlier, later) -> later);
  }

  /** Its code and meaning, which for a few codes differs between electricity and gas. */
  public String name() {
    Message message = new Message();
    message.parse(bytes);
    boolean isGas =
        Gbz.startsLikeOne(message.payload) || message.header.messageCode == AlertMessage.PROXY_LOG;
    return isGas ? AlertCodes.gasName(code) : AlertCodes.name(code);
  }

  /** True for the three alerts of GBCS 6.2.4.2, and for ECS100. */
  public boolean isRefusal() {
    return code == ControllerEvent.NOT_SUPPORTED.code()
        || Stream.of(Refusal.values()).anyMatch(refusal -> refusal.event().code() == code);
  }
}
