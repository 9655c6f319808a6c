package org.refmeter.board.file;

import static org.refmeter.board.file.Values.choice;
import static org.refmeter.board.file.Values.device;
import static org.refmeter.board.file.Values.number;

import java.util.stream.Stream;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.core.Nullable;

/** Everything that a board file can say: its section, its name, its values, and its default. */
@SuppressWarnings("ImmutableEnumChecker") // A reader is a pure function.
public enum Key {
  // The drivers' limits are repeated here, so that a hub's image needs no metering class.
  // spotless:off
  PLATFORM("board", "platform", choice("raspberry-pi", "simulated")),
  DEVICE("board", "device", choice(Stream.of(StoredDevice.values()).map(StoredDevice::word).toArray(String[]::new)), "esme"),
  VARIANT("board", "variant", choice("single", "twin", "polyphase", "any"), "any"),

  METROLOGY_DEVICE("metrology", "device", device("/dev/spidev0\\.[01]", "/dev/spidev0.0 or /dev/spidev0.1")),
  SPI_HERTZ("metrology", "spi-hz", number(10_000, 1_100_000), "200000"),
  VOLTAGE_GAIN("metrology", "voltage-gain", number(1000, 0xFFFF), "32768"),
  CURRENT_GAIN("metrology", "current-gain", number(1000, 0xFFFF), "32768"),
  VOLTAGE_SCALE("metrology", "voltage-scale", number(1, 4), "1"),
  CURRENT_SCALE("metrology", "current-scale", number(1, 4), "1"),
  AMPLIFIER("metrology", "amplifier", choice("1", "2", "4"), "1"),
  SAG_VOLTS("metrology", "sag-volts", number(50, 230), "180"),
  PULSE_LED("metrology", "pulse-led", Values.PIN),

  CLOSE_COIL("contactor", "close-coil", Values.COIL),
  OPEN_COIL("contactor", "open-coil", Values.COIL),
  LOAD_SENSE("contactor", "load-sense", Values.PIN),
  PULSE_MILLIS("contactor", "pulse-ms", number(10, 200), "100"),

  SWITCH_1("auxiliary", "switch-1", Values.PIN),
  SWITCH_2("auxiliary", "switch-2", Values.PIN),
  SWITCH_3("auxiliary", "switch-3", Values.PIN),
  SWITCH_4("auxiliary", "switch-4", Values.PIN),
  SWITCH_5("auxiliary", "switch-5", Values.PIN),
  LEVEL_1("auxiliary", "level-1", Values.PWM),
  LEVEL_2("auxiliary", "level-2", Values.PWM),
  LEVEL_3("auxiliary", "level-3", Values.PWM),
  LEVEL_4("auxiliary", "level-4", Values.PWM),
  LEVEL_5("auxiliary", "level-5", Values.PWM),

  GAS_PULSE("flow", "pulse", Values.PIN),
  LITRES_PER_PULSE("flow", "litres-per-pulse", number(1, 1000)),
  RATED_FLOW("flow", "rated-m3-per-hour", number(1, 100), "6"),

  OPEN_MOTOR("valve", "open-motor", Values.COIL),
  SHUT_MOTOR("valve", "shut-motor", Values.COIL),
  OPEN_END("valve", "open-end", Values.PIN),
  SHUT_END("valve", "shut-end", Values.PIN),
  TRAVEL_MILLIS("valve", "travel-ms", number(100, 60_000), "10000"),

  GAUGE_DEVICE("battery", "device", device("/dev/i2c-\\d{1,3}", "an I2C bus such as /dev/i2c-1")),
  CAPACITY("battery", "capacity-mah", number(100, 200_000), "19000"),
  SENSE_MILLIOHMS("battery", "sense-milliohms", number(1, 1000), "10"),
  TYPICAL_MICROAMPS("battery", "typical-microamps", number(1, 5_000_000), "140"),
  FLAT_MILLIVOLTS("battery", "flat-millivolts", number(2700, 5500), "3000"),

  BATTERY_COVER("tamper", "battery-cover", Values.PIN),
  TILT("tamper", "tilt", Values.PIN),
  METER_COVER("tamper", "meter-cover", Values.PIN),
  TERMINAL_COVER("tamper", "terminal-cover", Values.PIN),
  MAGNET("tamper", "magnet", Values.PIN),

  // In the order of the panel's key numbers.
  DIGIT_0("panel", "digit-0", Values.PIN),
  DIGIT_1("panel", "digit-1", Values.PIN),
  DIGIT_2("panel", "digit-2", Values.PIN),
  DIGIT_3("panel", "digit-3", Values.PIN),
  DIGIT_4("panel", "digit-4", Values.PIN),
  DIGIT_5("panel", "digit-5", Values.PIN),
  DIGIT_6("panel", "digit-6", Values.PIN),
  DIGIT_7("panel", "digit-7", Values.PIN),
  DIGIT_8("panel", "digit-8", Values.PIN),
  DIGIT_9("panel", "digit-9", Values.PIN),
  NEXT("panel", "next", Values.PIN),
  SELECT("panel", "select", Values.PIN),
  CLEAR("panel", "clear", Values.PIN),
  BOOST("panel", "boost", Values.PIN),
  SOUNDER("panel", "sounder", Values.PIN),

  POWER_FAIL("power", "fail", Values.PIN),

  RELAY("relay", "coil", Values.COIL),

  RTC_CHIP("rtc", "chip", choice("ds3231", "pcf85063a"), "ds3231"),
  RTC_DEVICE("rtc", "device", device("/dev/i2c-\\d{1,3}", "an I2C bus such as /dev/i2c-1")),
  CRYSTAL_PICOFARADS("rtc", "crystal-pf", choice("7", "12.5"), "7"),

  NCP_DEVICE("zigbee", "device", device("/.+", "a serial port such as /dev/ttyAMA0")),

  OPTICAL_DEVICE("optical", "device", device("/.+", "a serial port such as /dev/ttyAMA3")),
  WATCHDOG_DEVICE("watchdog", "device", device("/.+", "a path such as /dev/watchdog"));
  // spotless:on

  final String section;
  final String word;
  final Values values;
  final @Nullable String fallback;

  Key(String section, String word, Values values) {
    this(section, word, values, null);
  }

  Key(String section, String word, Values values, @Nullable String fallback) {
    this.section = section;
    this.word = word;
    this.values = values;
    this.fallback = fallback;
  }

  public boolean isPin() {
    return values.kind() == Values.Kind.PIN;
  }

  /** True for the output of a proportional controller. */
  public boolean isLevel() {
    return compareTo(LEVEL_1) >= 0 && compareTo(LEVEL_5) <= 0;
  }

  public boolean isDevice() {
    return values.kind() == Values.Kind.DEVICE;
  }

  /** As a file has it, such as {@code [rtc] chip}. */
  public String title() {
    return "[" + section + "] " + word;
  }
}
