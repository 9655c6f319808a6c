package org.refmeter.board.han;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.refmeter.core.han.ApsMessage;
import org.refmeter.core.han.Drops;
import org.refmeter.core.han.LinkKeys;
import org.refmeter.core.han.Radio;
import org.refmeter.zigbee.host.NcpRadio;
import org.refmeter.zigbee.sim.Air;
import org.refmeter.zigbee.sim.SimulatedNcp;

class SerialUartTest implements Radio.Listener {
  @TempDir Path directory;

  @Test
  @Timeout(60)
  void theHostBringsUpAnNcpAtTheOtherEndOfAPty() throws IOException {
    Path hostEnd = directory.resolve("host");
    Path ncpEnd = directory.resolve("ncp");
    Process socat =
        new ProcessBuilder(
                Installed.program("socat"),
                "-d",
                "-d",
                "pty,raw,echo=0,link=" + hostEnd,
                "pty,raw,echo=0,link=" + ncpEnd)
            .start();
    try (BufferedReader log =
        new BufferedReader(new InputStreamReader(socat.getErrorStream(), StandardCharsets.UTF_8))) {
      assertThat(log.lines().anyMatch(line -> line.contains("starting data transfer loop")))
          .isTrue();
      try (SerialUart host = new SerialUart(hostEnd);
          SerialUart chip = new SerialUart(ncpEnd)) {
        SimulatedNcp ncp = new SimulatedNcp(chip, new Air(), 14);
        ncp.manufacture(0x1122);
        NcpRadio radio = new NcpRadio(host, new Drops());
        radio.setListener(this);
        while (!radio.isUp() && !Thread.currentThread().isInterrupted()) {
          radio.step(0);
          ncp.step(0);
        }
        assertThat(radio.trustCentre()).isEqualTo(0x1122);
        assertThat(radio.keys().certificate().i64(LinkKeys.SUBJECT)).isEqualTo(0x1122);
      }
    } finally {
      socat.destroy();
    }
  }

  @Test
  void aPortThatIsNotThereIsNamed() {
    assertThatThrownBy(() -> new SerialUart(directory.resolve("ttyNone")))
        .hasMessageContaining("ttyNone, is not there");
  }

  @Override
  public void received(ApsMessage message) {}

  @Override
  public void discovered(long peer, int cluster, int endpoint) {}

  @Override
  public void bound(long peer, int cluster, int localEndpoint, int peerEndpoint) {}

  @Override
  public void joinedAfresh() {}
}
