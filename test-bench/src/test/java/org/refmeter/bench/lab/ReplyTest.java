package org.refmeter.bench.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.MessageWriter;
import org.refmeter.core.platform.bytes.ByteView;

class ReplyTest {
  @Test
  void onlyTheDevicesOwnAlertIsARefusal() {
    Reply reply = new Reply(Optional.empty(), List.of(refusalFrom(7)), Optional.empty());
    assertThat(reply.whyRefused(7)).get().asString().contains("0x8F1E");
    assertThat(reply.whyRefused(8)).isEmpty();
  }

  /** A GBZ alert 0x8F1E (GBCS Table 7.2.10c). */
  static byte[] refusalFrom(long device) {
    MessageWriter alert = new MessageWriter(100);
    alert
        .begin(new Header().set(Header.ALERT, 1, device, 2, 0x1000))
        .bytes(ByteView.of(HexFormat.of().parseHex("0109008F1E00000001")));
    alert.leaveUnsigned();
    return alert.written().toArray();
  }
}
