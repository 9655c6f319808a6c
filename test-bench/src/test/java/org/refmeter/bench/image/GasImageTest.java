package org.refmeter.bench.image;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.refmeter.board.host.StoredDevice;

class GasImageTest {
  @Test
  void itHoldsTheGasMeterAndNoOtherDevice() {
    assertThat(FirmwareFiles.ofThisBuild(StoredDevice.GSME).own().keySet())
        .contains("org/refmeter/board/gsme/WiredGasMeter.class", "boards/pi4-gsme.board")
        .noneMatch(name -> name.matches("org/refmeter/(sim|bench|tools|cosem)/.*"))
        .noneMatch(name -> name.matches("org/refmeter/\\w+/(esme|electricity|hub|gpf|bringup)/.*"));
  }
}
