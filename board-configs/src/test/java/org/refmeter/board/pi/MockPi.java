package org.refmeter.board.pi;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProvider;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutputProvider;
import com.pi4j.plugin.mock.provider.i2c.MockI2CProvider;
import com.pi4j.plugin.mock.provider.spi.MockSpiProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Pi4J's mock providers, with plain files for devices. */
final class MockPi {
  private MockPi() {}

  static Context newContext() {
    return Pi4J.newContextBuilder()
        .add(
            MockSpiProvider.newInstance(),
            MockI2CProvider.newInstance(),
            MockDigitalInputProvider.newInstance(),
            MockDigitalOutputProvider.newInstance())
        .build();
  }

  static Machine newMachine(Path root) throws IOException {
    Files.createDirectory(root.resolve("dev"));
    for (String device : List.of("spidev0.0", "i2c-1", "i2c-10", "watchdog")) {
      Files.createFile(root.resolve("dev").resolve(device));
    }
    return new Machine(root);
  }
}
