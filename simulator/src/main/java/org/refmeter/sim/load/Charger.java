package org.refmeter.sim.load;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.refmeter.board.host.UserError;

/** A car's charger, with its full load, on the proportional controller that throttles it. */
public record Charger(int controller, long watts) {
  public static final String OPTION = "--load-charger";
  public static final int MAX_WATTS = 22_000;

  private static final Pattern FORM =
      Pattern.compile("([1-5])=(\\d{1,5}(?:\\.\\d{1,3})?) ?(?:w|(k)w)?", Pattern.CASE_INSENSITIVE);

  /** From the options of {@code run} that start with {@code --load-}. */
  public static Optional<Charger> in(Map<String, String> options) {
    return Optional.ofNullable(options.get(OPTION)).map(Charger::parse);
  }

  private static Charger parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    long watts =
        parts.matches()
            ? new BigDecimal(parts.group(2))
                .movePointRight(parts.group(3) == null ? 0 : 3)
                .longValue()
            : 0;
    if (watts < 1 || watts > MAX_WATTS) {
      throw new UserError(
          OPTION + " " + text + ": give a controller from 1 to 5 and up to 22 kW, as in 3=7kW");
    }
    return new Charger(Integer.parseInt(parts.group(1)), watts);
  }
}
