package org.refmeter.bench.lab;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.MessageWriter;

class TrafficTest {
  private static final long SUPPLIER = 1;
  private static final long METER = 7;
  private static final long GAS = 8;

  private final Traffic traffic = new Traffic();

  @Test
  void anotherDevicesResponseLeavesACommandToBeRefused() {
    traffic.add(0, Traffic.WAN, true, message(Header.COMMAND, SUPPLIER, METER));
    traffic.add(0, Traffic.WAN, false, message(Header.RESPONSE, GAS, SUPPLIER));
    traffic.refused(0, "why");
    assertThat(traffic.entries()).map(Traffic.Entry::refusal).containsExactly("why", "");
  }

  static byte[] message(int kind, long from, long to) {
    MessageWriter writer = new MessageWriter(100);
    writer.begin(new Header().set(kind, 1, from, to, 0x0059)).u8(0);
    writer.leaveUnsigned();
    return writer.written().toArray();
  }
}
