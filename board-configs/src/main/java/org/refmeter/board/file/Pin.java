package org.refmeter.board.file;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A GPIO by its BCM number, and the level at which it is active. */
public record Pin(int number, boolean activeLow) {
  private static final int LAST = 27;
  private static final Pattern SPELLING =
      Pattern.compile("(?i)(?:gpio|bcm)? ?(\\d{1,2})(?:[ ,]+(?:active[ -])?(low|high))?");

  static Optional<Pin> parse(String text) {
    Matcher match = SPELLING.matcher(text);
    return match.matches() && Integer.parseInt(match.group(1)) <= LAST
        ? Optional.of(
            new Pin(Integer.parseInt(match.group(1)), "low".equalsIgnoreCase(match.group(2))))
        : Optional.empty();
  }

  /** GPIO 0 to 8 start pulled up, and the boot console drives 14 and 15. */
  boolean isInactiveAtPowerOn() {
    return !activeLow && number >= 9 && number != 14 && number != 15;
  }

  @Override
  public String toString() {
    return activeLow ? number + " low" : String.valueOf(number);
  }
}
