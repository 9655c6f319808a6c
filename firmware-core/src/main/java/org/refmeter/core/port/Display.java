package org.refmeter.core.port;

/**
 * One screen: a label, and a number with its unit, or some text, or both. The board lays it out.
 */
public final class Display {
  /** What the number is. */
  public enum Unit {
    /** There is no number. */
    NONE,
    /** Seconds since 2000, UTC. */
    TIME,
    WH,
    WATTS,
    /** Hundred-thousandths of a pound or a euro. */
    MONEY,
    MINUTES
  }

  public static final int MAX_TEXT = 127;

  public String label = "";
  public Unit unit = Unit.NONE;
  public long number;
  public boolean pounds;

  /** It may be the supplier's, so any bytes can be in it. */
  public final byte[] text = new byte[MAX_TEXT];

  public int textLength;

  /** The sounder is on, until a key is pressed. */
  public boolean alarm;
}
