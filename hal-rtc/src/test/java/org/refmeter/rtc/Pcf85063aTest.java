package org.refmeter.rtc;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.core.port.I2cDevice;
import org.refmeter.core.port.RealTimeClock;

/** The driver runs on plain registers here, so that the simulated chip cannot share a mistake. */
class Pcf85063aTest implements I2cDevice {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final long FRIDAY = utc("2026-12-18T19:35:04Z");

  private final byte[] registers = new byte[0x12];
  private final List<String> writes = new ArrayList<>();
  private final Pcf85063a driver = new Pcf85063a(this, false);
  private int acknowledgements = Integer.MAX_VALUE;

  @ParameterizedTest
  @CsvSource({"2026-12-18T19:35:04Z, 04351918051226", "2032-02-29T23:59:59Z, 59592329000232"})
  void theTimeIsWrittenWhileTheClockIsStopped(String time, String hex) {
    driver.set(utc(time));
    assertThat(writes).containsExactly("00:20", "04:" + hex, "00:00");
    assertThat(driver.read()).isEqualTo(utc(time));
  }

  @Test
  void aStoppedOscillatorIsInvalidUntilTheChipIsResetAndSetWithItsCrystalLoad() {
    driver.set(FRIDAY);
    registers[4] = (byte) 0x84;
    assertThat(driver.read()).isEqualTo(RealTimeClock.INVALID);
    new Pcf85063a(this, true).set(FRIDAY);
    assertThat(writes).endsWith("00:58", "00:21", "04:04351918051226", "00:01");
    assertThat(driver.read()).isEqualTo(FRIDAY);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aSetThatIsCutShortLeavesTheTimeInvalid(int transfers) {
    driver.set(0);
    acknowledgements = transfers;
    driver.set(FRIDAY);
    acknowledgements = 2;
    assertThat(driver.read()).isEqualTo(RealTimeClock.INVALID);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aChipThatDoesNotAnswerIsInvalid(int transfers) {
    driver.set(FRIDAY);
    acknowledgements = transfers;
    assertThat(driver.read()).isEqualTo(RealTimeClock.INVALID);
  }

  @Test
  void theSimulatedChipStartsStoppedAndRollsOver() {
    SimulatedPcf85063a chip = new SimulatedPcf85063a();
    Pcf85063a clock = new Pcf85063a(chip, false);
    chip.tick();
    assertThat(clock.read()).isEqualTo(RealTimeClock.INVALID);
    clock.set(utc("2026-12-31T23:59:59Z"));
    chip.tick();
    chip.read(4, registers, 7);
    assertThat(HEX.formatHex(registers, 0, 7)).isEqualTo("00000001050127");
  }

  @Override
  public boolean read(int firstRegister, byte[] into, int length) {
    System.arraycopy(registers, firstRegister, into, 0, length);
    return acknowledgements-- > 0;
  }

  @Override
  public boolean write(int firstRegister, byte[] from, int length) {
    if (acknowledgements-- <= 0) {
      return false;
    }
    System.arraycopy(from, 0, registers, firstRegister, length);
    return writes.add(String.format("%02X:%s", firstRegister, HEX.formatHex(from, 0, length)));
  }

  private static long utc(String time) {
    return Duration.between(Instant.parse("2000-01-01T00:00:00Z"), Instant.parse(time)).toSeconds();
  }
}
