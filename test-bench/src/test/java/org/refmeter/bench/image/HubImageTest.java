package org.refmeter.bench.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.refmeter.board.host.StoredDevice;

class HubImageTest {
  private static final Set<String> FILES =
      FirmwareFiles.ofThisBuild(StoredDevice.HUB).own().keySet();

  @Test
  void itHoldsTheHubAndItsRealBoards() {
    assertThat(FILES)
        .contains(
            "org/refmeter/board/hub/HubWiring.class",
            "org/refmeter/board/pi/PiHardware.class",
            "org/refmeter/core/hub/routing/Router.class",
            "boards/pi4-hub.board");
  }

  @Test
  void itHoldsNoMeterNoSimulatorAndNoBringUp() {
    assertThat(FILES)
        .noneMatch(name -> name.matches("org/refmeter/(sim|bench|tools|metrology)/.*"))
        .noneMatch(
            name ->
                name.matches("org/refmeter/\\w+/(esme|electricity|sml|local|bringup|display)/.*"));
  }
}
