package org.refmeter.core.electricity.switches;

import static org.refmeter.core.electricity.switches.ControllerType.ALCS;
import static org.refmeter.core.electricity.switches.ControllerType.APC;
import static org.refmeter.core.electricity.switches.ControllerType.HCALCS;
import static org.refmeter.core.gbcs.GbcsVersion.SINCE_V4;
import static org.refmeter.core.gbcs.GbcsVersion.UNTIL_V3;

import org.refmeter.core.gbcs.GbcsVersion;

/**
 * How a version of GBCS speaks of the auxiliary controllers. A script's high byte is a channel,
 * which is a controller's number in a direction, and its low byte gives a level.
 */
@SuppressWarnings("ImmutableEnumChecker") // Arrays stand in for immutable lists, which CLDC lacks.
public enum Dialect {
  // spotless:off
  //       versions  entries                     label                     output mask  step close open  usual controllers
  SWITCHES(UNTIL_V3, Dialect.SWITCH_ENTRIES,     Dialect.SWITCH_LABEL,     0x00,  0x01, 100, 0x01, 0x02, ALCS, ALCS, ALCS, ALCS, ALCS),
  LEVELS(  SINCE_V4, Dialect.CONTROLLER_ENTRIES, Dialect.CONTROLLER_LABEL, 0x10,  0x7F, 1,   0xE4, 0x80, ALCS, ALCS, APC, HCALCS, APC);
  // spotless:on

  private static final int SWITCH_ENTRIES = 48;
  private static final int SWITCH_LABEL = 127;
  private static final int CONTROLLER_ENTRIES = 120;
  private static final int CONTROLLER_LABEL = 22;

  /** The most that a calendar can have. */
  public final int entries;

  /** The length of the longest description. */
  public final int label;

  private final int versions;
  private final int output;
  private final int mask;
  private final int step;
  private final int close;
  private final int open;
  private final ControllerType[] usual;

  Dialect(
      int versions,
      int entries,
      int label,
      int output,
      int mask,
      int step,
      int close,
      int open,
      ControllerType... usual) {
    this.versions = versions;
    this.entries = entries;
    this.label = label;
    this.output = output;
    this.mask = mask;
    this.step = step;
    this.close = close;
    this.open = open;
    this.usual = usual;
  }

  static Dialect of(GbcsVersion version) {
    return version.has(SWITCHES.versions) ? SWITCHES : LEVELS;
  }

  public int outputChannel(int number) {
    return output + number;
  }

  public int levelOf(int script) {
    return (script & mask) * step;
  }

  /** What a calendar has for closing or opening a switch. */
  public int calendarScript(int number, boolean closed) {
    return outputChannel(number) << 8 | (closed ? close : open);
  }

  ControllerType usualType(int number) {
    return usual[number - 1];
  }
}
