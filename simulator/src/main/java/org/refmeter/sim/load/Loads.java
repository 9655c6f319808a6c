package org.refmeter.sim.load;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;

/** The argument of {@code --load}. */
public final class Loads {
  private static final Pattern POWER =
      Pattern.compile("([-+]?\\d{1,15}(?:\\.\\d{1,15})?) ?(?:(k)?W)?", Pattern.CASE_INSENSITIVE);

  private Loads() {}

  /**
   * A {@link ConstantLoad} for a power such as 500 or -1.5kW, and otherwise a {@link LoadTrace}.
   */
  public static Load parse(String wattsOrFile, LoadFormat format) {
    if (wattsOrFile.isBlank()) {
      throw new UserError("--load needs a power in watts, or a file");
    }
    Matcher power = POWER.matcher(wattsOrFile.strip());
    if (power.matches()) {
      BigDecimal watts =
          new BigDecimal(power.group(1)).movePointRight(power.group(2) == null ? 0 : 3);
      if (watts.stripTrailingZeros().scale() > 0) {
        throw new UserError("--load " + wattsOrFile + ": give whole watts, or kW as in 1.5kW");
      }
      return new ConstantLoad(watts.longValueExact());
    }
    try {
      return LoadTrace.read(Path.of(wattsOrFile), format);
    } catch (InvalidPathException e) {
      throw new UserError("--load " + wattsOrFile + ": is neither watts nor a usable file name");
    }
  }

  /** With the {@code --load-} options as they were given. */
  public static Load parse(String text, Map<String, String> options) {
    LoadFormat format = LoadFormat.DETECT;
    for (Map.Entry<String, String> option : options.entrySet()) {
      if (!option.getKey().equals(Charger.OPTION)) {
        format = format.with(option.getKey(), option.getValue());
      }
    }
    return parse(text, format);
  }

  /** What the user should know of a load, for a run between these times. */
  public static List<String> describe(Load load, long start, long until) {
    List<String> lines = new ArrayList<>();
    if (load instanceof LoadTrace trace) {
      lines.addAll(trace.report());
      if (start >= Utc.of(trace.end()) || until < Utc.of(trace.start())) {
        lines.add(
            "The clock, "
                + Utc.toInstant(until)
                + ", is outside the trace, so there is no load now. Try --clock "
                + trace.start());
      }
    }
    return lines;
  }
}
