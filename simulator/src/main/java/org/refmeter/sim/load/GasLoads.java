package org.refmeter.sim.load;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.refmeter.board.host.UserError;

/** The argument of {@code --gas}. */
public final class GasLoads {
  private static final String CALORIFIC_VALUE = "--gas-calorific-value";
  private static final Pattern RATE =
      Pattern.compile("(?i)(?<number>[-+]?[\\d.,]{1,20}) ?(?<unit>m\\^?[3³] ?/? ?h|k?Wh?)?");
  private static final Pattern HEATING = Pattern.compile("(?i)heating(?::(\\d{1,18}))?");
  private static final int MAX_LITRES_AN_HOUR = Limits.MAX_WATTS;

  private GasLoads() {}

  /**
   * A flow in m³/h, {@code heating} or {@code heating:SEED}, or a file with its {@code --gas-}
   * options.
   */
  public static GasLoad parse(String text, Map<String, String> options) {
    if (text.isBlank()) {
      throw new UserError("--gas needs a flow in m³/h, the word heating, or a file");
    }
    Matcher rate = RATE.matcher(text.strip());
    Matcher heating = HEATING.matcher(text.strip());
    if (!rate.matches() && !heating.matches()) {
      return read(text, options);
    }
    if (!options.isEmpty()) {
      throw new UserError(
          String.join(", ", options.keySet()) + " is for a file, and --gas names none");
    }
    return heating.matches()
        ? new GeneratedHeating(heating.group(1) == null ? 1 : Long.parseLong(heating.group(1)))
        : steady(text, rate);
  }

  private static GasLoad steady(String text, Matcher rate) {
    boolean isPower = String.valueOf(rate.group("unit")).matches("(?i)k?Wh?");
    if (isPower || !rate.group("number").matches("\\+?(\\d+|\\d*\\.\\d{1,3}0*)")) {
      throw new UserError(
          "--gas "
              + text
              + ": give a flow in m³/h that is not negative, with up to three decimals, as in 0.5");
    }
    BigDecimal litres = new BigDecimal(rate.group("number")).movePointRight(3);
    if (litres.compareTo(BigDecimal.valueOf(MAX_LITRES_AN_HOUR)) > 0) {
      throw new UserError("--gas " + text + ": is beyond the limit of 100 m³/h");
    }
    return GasLoad.steady(litres.longValueExact());
  }

  private static GasLoad read(String file, Map<String, String> options) {
    LoadFormat format = LoadFormat.GAS;
    BigDecimal calorificValue = GasTrace.CALORIFIC_VALUE;
    for (Map.Entry<String, String> option : options.entrySet()) {
      if (!option.getKey().equals(CALORIFIC_VALUE)) {
        format = format.with(option.getKey(), option.getValue());
      } else if (option.getValue().matches("[1-9]\\d(\\.\\d{1,6})?")) {
        calorificValue = new BigDecimal(option.getValue());
      } else {
        throw new UserError(
            CALORIFIC_VALUE + " " + option.getValue() + ": give MJ/m³ from 10 to 99, as in 39.5");
      }
    }
    try {
      return new GasTrace(Path.of(file), format, calorificValue);
    } catch (InvalidPathException e) {
      throw new UserError("--gas " + file + ": is neither a flow nor a usable file name");
    }
  }
}
