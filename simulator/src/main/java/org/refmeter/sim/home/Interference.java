package org.refmeter.sim.home;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.refmeter.board.host.UserError;
import org.refmeter.core.StartUp;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.sim.radio.Air;

/** Noise on some sub-GHz {@link Channels} of one page. */
@StartUp
public record Interference(int channels, int dbm) {
  private static final Pattern FORM =
      Pattern.compile("(?i)(\\d{1,2})(?::(\\d{1,2}))? ?= ?(-\\d{1,3}) ?(?:dBm)?");
  private static final int QUIETEST_DBM = -120;

  /** From {@code PAGE=DBM} or {@code PAGE:CHANNEL=DBM}. */
  public static Interference parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches() || Integer.parseInt(parts.group(3)) < QUIETEST_DBM) {
      throw new UserError(
          "'"
              + text
              + "' is not a noise such as 28:0=-75, for channel 0 of page 28, or 28=-75 for the whole page, in dBm down to "
              + QUIETEST_DBM);
    }
    int page = Integer.parseInt(parts.group(1));
    int number = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
    if (page >= Channels.FIRST_PAGE + Channels.PAGES
        || number >= Channels.IN_A_PAGE
        || !Channels.isOne(Channels.of(page, number))) {
      throw new UserError(
          "'"
              + text
              + "' names no channel: pages 28, 30 and 31 have 0 to 26, and page 29 has 0 to 8");
    }
    return new Interference(
        parts.group(2) == null ? Channels.all(page) : Channels.of(page, number),
        Integer.parseInt(parts.group(3)));
  }

  public void putOn(Air air) {
    air.subGhz.setNoise(channels, dbm);
  }
}
