package org.refmeter.rtc;

import static org.assertj.core.api.Assertions.assertThat;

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
class Ds3231Test implements I2cDevice {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final int CONTROL = 0x0E;
  private static final int STATUS = 0x0F;
  private static final long FRIDAY = utc("2026-12-18T19:35:04Z");

  private final byte[] registers = new byte[0x13];
  private final List<String> writes = new ArrayList<>();
  private final Ds3231 driver = new Ds3231(this);

  /** So many more transfers are acknowledged. */
  private int acknowledgements = Integer.MAX_VALUE;

  @ParameterizedTest
  @CsvSource({
    "2026-12-18T19:35:04Z, 04351906181226",
    "2000-01-01T00:00:00Z, 00000007010100",
    "2032-02-29T23:59:59Z, 59592301290232",
    "2099-12-31T12:00:00Z, 00001205311299"
  })
  void theTimeIsSevenBcdBytesInOneTransfer(String time, String hex) {
    driver.set(utc(time));
    assertThat(writes).containsExactly("00:" + hex);
    assertThat(driver.read()).isEqualTo(utc(time));
  }

  @Test
  void theWeekdayAndTheCenturyBitAreIgnored() {
    write(0, HEX.parseHex("04351900189226"), 7);
    assertThat(driver.read()).isEqualTo(FRIDAY);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0A351906181226",
        "04602006181226",
        "04352406181226",
        "04354706181226",
        "04351906300226",
        "04351906001226",
        "043519061812A0",
        "FFFFFFFFFFFFFF"
      })
  void whatIsNoTimeIsInvalid(String hex) {
    write(0, HEX.parseHex(hex), 7);
    assertThat(driver.read()).isEqualTo(RealTimeClock.INVALID);
  }

  @Test
  void aStoppedOscillatorIsInvalidUntilASetStartsItAndClearsItsFlag() {
    driver.set(FRIDAY);
    registers[CONTROL] = (byte) 0x9C;
    registers[STATUS] = (byte) 0x88;
    assertThat(driver.read()).isEqualTo(RealTimeClock.INVALID);
    driver.set(FRIDAY);
    assertThat(writes).endsWith("00:04351906181226", "0E:1C", "0F:08");
    assertThat(driver.read()).isEqualTo(FRIDAY);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aSetThatIsCutShortLeavesTheTimeInvalid(int transfers) {
    driver.set(0);
    registers[STATUS] = (byte) 0x80;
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
    SimulatedDs3231 chip = new SimulatedDs3231();
    Ds3231 clock = new Ds3231(chip);
    assertThat(clock.read()).isEqualTo(RealTimeClock.INVALID);
    clock.set(utc("2026-12-31T23:59:59Z"));
    chip.tick();
    chip.read(0, registers, 7);
    assertThat(HEX.formatHex(registers, 0, 7)).isEqualTo("00000006010127");
    assertThat(clock.read()).isEqualTo(utc("2027-01-01T00:00:00Z"));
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
    return Instant.parse(time).getEpochSecond()
        - Instant.parse("2000-01-01T00:00:00Z").getEpochSecond();
  }
}
