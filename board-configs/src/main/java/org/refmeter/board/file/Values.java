package org.refmeter.board.file;

import java.util.Arrays;
import java.util.Optional;

/**
 * The values that a key can have. Reading one gives its plain spelling, or nothing if it is not
 * one.
 */
record Values(Kind kind, String description, Reader reader) {
  enum Kind {
    SETTING,
    PIN,
    DEVICE
  }

  interface Reader {
    Optional<String> read(String text);
  }

  static final Values PIN =
      new Values(
          Kind.PIN,
          "a GPIO number from 0 to 27, then 'low' if low is active",
          text -> Pin.parse(text).map(Pin::toString));

  static final Values COIL =
      new Values(
          Kind.PIN,
          "a GPIO that is low at power-on (9 to 13 or 16 to 27), with high active",
          text -> Pin.parse(text).filter(Pin::isInactiveAtPowerOn).map(Pin::toString));
  static final Values PWM =
      device(
          "/sys/class/pwm/pwmchip\\d+/pwm\\d+", "a channel such as /sys/class/pwm/pwmchip0/pwm0");

  static Values choice(String... words) {
    String list = String.join(", ", words);
    return new Values(
        Kind.SETTING,
        "one of " + list,
        text ->
            Arrays.stream(list.split(", "))
                .filter(text.replace(',', '.')::equalsIgnoreCase)
                .findAny());
  }

  static Values number(int min, int max) {
    return new Values(
        Kind.SETTING,
        "a whole number from " + min + " to " + max,
        text -> whole(text).filter(value -> value >= min && value <= max).map(String::valueOf));
  }

  static Values device(String pattern, String description) {
    return new Values(
        Kind.DEVICE,
        description,
        text -> Optional.of(text).filter(path -> path.matches(pattern) && path.matches("[ -~]+")));
  }

  private static Optional<Integer> whole(String text) {
    if (text.matches("0[xX]\\p{XDigit}{1,7}")) {
      return Optional.of(Integer.decode(text));
    }
    return text.matches("\\d{1,9}|\\d{1,3}([, _]\\d{3}){1,2}")
        ? Optional.of(Integer.parseInt(text.replaceAll("\\D", "")))
        : Optional.empty();
  }
}
