package org.refmeter.bench.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.refmeter.board.tcp.TcpLink;
import org.refmeter.core.gbcs.message.Header;

class RemoteMeterTest {
  @Test
  void aRefusalThatCameBeforeTheCommandWentIsNotItsOwn() {
    TcpLink device = new TcpLink();
    try (RemoteMeter meter =
        new RemoteMeter(
            device.listen(InetAddress.getLoopbackAddress(), 0), Duration.ofMillis(100))) {
      byte[] late = ReplyTest.refusalFrom(7);
      do {
        device.await(10);
      } while (!device.push(late, late.length));
      assertThat(meter.ask(TrafficTest.message(Header.COMMAND, 2, 7)).whyRefused(7)).isEmpty();
    } finally {
      device.close();
    }
  }
}
