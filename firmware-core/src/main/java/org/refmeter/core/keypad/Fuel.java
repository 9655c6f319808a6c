package org.refmeter.core.keypad;

import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.port.Display;

/** What a keypad has last heard of one meter, and what the household has asked of it. */
public final class Fuel {
  /** A text that it keeps. */
  public enum Words {
    MESSAGE,
    SUPPLIER,
    TELEPHONE
  }

  public final Request topUp = new Request();
  public final Request emergencyCredit = new Request();

  /** Only electricity: nothing but a person at the meter opens a gas valve (GBCS 13.7.3). */
  public final Request enableSupply = new Request();

  final DeviceType meterType;

  private final long[] values = new long[Reading.values().length];
  private final ByteWriter[] texts = new ByteWriter[Words.values().length];
  private final ByteView view = new ByteView();

  /** A bit for each reading that has come. */
  private int known;

  private int changes;
  private boolean wanted;

  Fuel(DeviceType meterType) {
    this.meterType = meterType;
    for (int i = 0; i < texts.length; i++) {
      texts[i] = new ByteWriter(Display.MAX_TEXT);
    }
  }

  public boolean knows(Reading reading) {
    return (known & (1 << reading.ordinal())) != 0;
  }

  /** Zero if it is not known. */
  public long get(Reading reading) {
    return knows(reading) ? values[reading.ordinal()] : 0;
  }

  public void set(Reading reading, long value) {
    values[reading.ordinal()] = value;
    known |= 1 << reading.ordinal();
    changes++;
  }

  public void forget(Reading reading) {
    known &= ~(1 << reading.ordinal());
    changes++;
  }

  public ByteView get(Words words) {
    return texts[words.ordinal()].written(view);
  }

  /** One that the display cannot hold is cut short. */
  public void set(Words words, ByteView text) {
    texts[words.ordinal()]
        .reset()
        .bytes(text.array(), text.offset(), Math.min(text.length(), Display.MAX_TEXT));
    changes++;
  }

  /** The meter has gone, and an old balance must not pass for the present one. */
  public void forget() {
    known = 0;
    for (ByteWriter text : texts) {
      text.reset();
    }
    changes++;
  }

  /** True, once, if somebody has turned to this fuel's screens. */
  public boolean takeWanted() {
    boolean was = wanted;
    wanted = false;
    return was;
  }

  void want() {
    wanted = true;
  }

  /** Rises with whatever may change a screen. */
  int changes() {
    return changes + topUp.changes + emergencyCredit.changes + enableSupply.changes;
  }
}
