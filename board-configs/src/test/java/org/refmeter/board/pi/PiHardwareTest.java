package org.refmeter.board.pi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutput;
import com.pi4j.plugin.mock.provider.i2c.MockI2C;
import com.pi4j.plugin.mock.provider.spi.MockSpi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.board.host.Utc;
import org.refmeter.board.wired.Drivers;
import org.refmeter.core.platform.loop.EdgeInput;
import org.refmeter.core.port.I2cDevice;
import org.refmeter.core.port.InputPin;
import org.refmeter.core.port.OutputPin;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.core.port.SpiDevice;
import org.refmeter.core.port.Watchdog;
import org.refmeter.metrology.gas.Ltc2942;

/** On Pi4J's mock providers, with plain files for devices. */
class PiHardwareTest {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private final BoardFile file = BoardFile.find("cm4-twin");
  private final Context pi4j = MockPi.newContext();

  @TempDir Path root;
  private PiHardware hardware;

  @BeforeEach
  void makeDevices() throws IOException {
    hardware = new PiHardware(file, MockPi.newMachine(root), pi4j);
  }

  @AfterEach
  void close() {
    pi4j.shutdown();
  }

  @Test
  void spiIsMode3AndExchangesInPlace() {
    SpiDevice bus = hardware.meteringBus();
    MockSpi spi = pi4j.registry().get("METROLOGY_DEVICE", MockSpi.class);
    assertThat(spi.config().mode()).isEqualTo(SpiMode.MODE_3);
    assertThat(List.of(spi.config().bus().getBus(), spi.config().channel(), spi.config().baud()))
        .containsExactly(0, 0, 200_000);
    spi.write(HEX.parseHex("000059D8"));
    byte[] frame = HEX.parseHex("80D90000");
    assertThat(bus.transfer(frame, 4)).isTrue();
    assertThat(HEX.formatHex(frame)).isEqualTo("000059D8");
    assertThat(HEX.formatHex(spi.readEntireMockBuffer())).isEqualTo("80D90000");
  }

  @Test
  void aGasMetersEdgesAreKeptAndWakeTheLoop() {
    PiHardware gas = new PiHardware(BoardFile.find("pi4-gsme"), new Machine(root), pi4j);
    int[] wakes = {0};
    gas.wakeOnChange(() -> wakes[0]++);
    EdgeInput edges = gas.edges(Key.GAS_PULSE);
    gas.input(Key.TILT);
    MockDigitalInput reed = pi4j.registry().get("GAS_PULSE", MockDigitalInput.class);
    reed.mockState(DigitalState.HIGH).mockState(DigitalState.LOW).mockState(DigitalState.HIGH);
    pi4j.registry().get("TILT", MockDigitalInput.class).mockState(DigitalState.HIGH);

    List<Boolean> levels = new ArrayList<>();
    while (edges.takeEdge() != EdgeInput.NONE) {
      levels.add(edges.isActive());
    }
    assertThat(levels).endsWith(true, false);
    assertThat(wakes[0]).isEqualTo(4);
    gas.gaugeBus(Ltc2942.ADDRESS);
    assertThat(pi4j.registry().get("GAUGE_DEVICE", MockI2C.class).device()).isEqualTo(0x64);
  }

  @Test
  void theRtcIsOnItsBusAndAddress() {
    I2cDevice bus = hardware.rtcBus();
    MockI2C i2c = pi4j.registry().get("RTC_DEVICE", MockI2C.class);
    assertThat(List.of(i2c.bus(), i2c.device())).containsExactly(10, 0x51);
    RealTimeClock rtc = Drivers.rtc(file, bus);
    assertThat(rtc.read()).isEqualTo(RealTimeClock.INVALID);
    i2c.writeRegister(0, (byte) 0);
    assertThat(bus.write(4, HEX.parseHex("04351918051226"), 7)).isTrue();
    assertThat(Utc.toInstant(rtc.read())).isEqualTo("2026-12-18T19:35:04Z");
  }

  @ParameterizedTest
  @CsvSource({"LOAD_SENSE,25,LOW,HIGH", "MAGNET,13,HIGH,LOW"})
  void anInputIsPulledUpAndHasItsPolarity(
      Key key, int gpio, DigitalState active, DigitalState idle) {
    InputPin pin = hardware.input(key);
    MockDigitalInput mock = pi4j.registry().get(key.name(), MockDigitalInput.class);
    assertThat(mock.config().address()).isEqualTo(gpio);
    assertThat(mock.config().pull()).isEqualTo(PullResistance.PULL_UP);
    mock.mockState(active);
    assertThat(pin.isActive()).isTrue();
    mock.mockState(DigitalState.UNKNOWN);
    assertThat(List.of(pin.isActive(), pin.hasFailed())).containsExactly(true, true);
    mock.mockState(idle);
    assertThat(List.of(pin.isActive(), pin.hasFailed())).containsExactly(false, false);
  }

  @Test
  void aCoilIsOffAtTheStartAndAtTheEnd() {
    OutputPin coil = hardware.output(Key.OPEN_COIL);
    MockDigitalOutput mock = pi4j.registry().get("OPEN_COIL", MockDigitalOutput.class);
    assertThat(mock.config().address()).isEqualTo(24);
    assertThat(mock.isLow()).isTrue();
    assertThat(coil.set(true)).isTrue();
    assertThat(mock.isHigh()).isTrue();
    hardware.close();
    assertThat(mock.isLow()).isTrue();
  }

  @Test
  void aPinThatIsTakenIsNamedWithItsLine() {
    hardware.output(Key.OPEN_COIL);
    assertThatThrownBy(() -> new PiHardware(file, new Machine(root), pi4j).output(Key.OPEN_COIL))
        .hasMessageMatching("cm4-twin, line \\d+: cannot open GPIO 24 .*already running.*");
  }

  @Test
  void onlyAnOrderlyStopDisarmsTheWatchdog() {
    Watchdog watchdog = hardware.watchdog();
    assertThat(watchdog.feed()).isTrue();
    hardware.close();
    assertThat(root.resolve("dev/watchdog")).hasContent(".");
    hardware.stopWatchdog();
    assertThat(root.resolve("dev/watchdog")).hasContent(".V");
    assertThat(watchdog.feed()).isFalse();
  }

  @Test
  void aMissingDeviceIsNamedWithItsLineAndItsRemedy() throws IOException {
    Files.delete(root.resolve("dev/spidev0.0"));
    assertThatThrownBy(hardware::meteringBus)
        .hasMessage(
            "cm4-twin, line 12: /dev/spidev0.0 is missing; config.txt needs dtparam=spi=on");
  }

  @Test
  void aMachineIsAPiIfItsDeviceTreeSaysSo() throws IOException {
    Machine machine = new Machine(root);
    assertThatThrownBy(() -> machine.checkIsPi(file)).hasMessageContaining("not a Raspberry Pi");
    Path tree = Files.createDirectories(root.resolve("proc/device-tree"));
    Files.writeString(tree.resolve("model"), "Raspberry Pi Compute Module 4 Rev 1.1\0");
    machine.checkIsPi(file);
  }
}
