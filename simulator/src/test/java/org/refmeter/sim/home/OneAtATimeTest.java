package org.refmeter.sim.home;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.refmeter.core.port.MessageLink;

class OneAtATimeTest {
  private final byte[] into = new byte[8];
  private int waiting = 2;
  private final OneAtATime gate =
      new OneAtATime(
          new MessageLink() {
            @Override
            public int receive(byte[] frame) {
              return waiting == 0 ? NO_FRAME : waiting--;
            }

            @Override
            public boolean reply(byte[] frame, int length) {
              return true;
            }

            @Override
            public boolean isUp() {
              return true;
            }

            @Override
            public boolean push(byte[] frame, int length) {
              return true;
            }
          });

  @Test
  void aFrameWaitsUntilTheHomeIsQuietAndThenTheHomeMayRest() {
    assertThat(gate.receive(into)).isEqualTo(2);
    assertThat(gate.receive(into)).isEqualTo(MessageLink.NO_FRAME);
    assertThat(gate.letNextIn()).isTrue();
    assertThat(gate.receive(into)).isEqualTo(1);
    assertThat(gate.letNextIn()).isTrue();
    assertThat(gate.receive(into)).isEqualTo(MessageLink.NO_FRAME);
    assertThat(gate.letNextIn()).isFalse();
  }
}
