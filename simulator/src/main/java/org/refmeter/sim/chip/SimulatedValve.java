package org.refmeter.sim.chip;

/**
 * A motor valve as its H-bridge and its end switches see it. Both inputs at once is the brake. Gas
 * passes unless it is right on its seat, and a motor that is left stalled burns out.
 */
public final class SimulatedValve {
  public static final int TRAVEL_MILLIS = 3000;

  private static final int BURNS_OUT_MILLIS = 30_000;

  private boolean opening;
  private boolean shutting;
  private int position = TRAVEL_MILLIS;
  private long stalledMillis;
  private boolean burntOut;
  private boolean jammed;
  private boolean leaks;

  public boolean drive(boolean open, boolean active) {
    if (open) {
      opening = active;
    } else {
      shutting = active;
    }
    return true;
  }

  public void pass(long millis) {
    if (opening == shutting) {
      stalledMillis = 0;
      return;
    }
    long room = jammed || burntOut ? 0 : opening ? TRAVEL_MILLIS - position : position;
    int moved = (int) Math.min(room, millis);
    position += opening ? moved : -moved;
    stalledMillis += millis - moved;
    burntOut |= stalledMillis >= BURNS_OUT_MILLIS;
  }

  public boolean isOpen() {
    return position == TRAVEL_MILLIS;
  }

  public boolean isShut() {
    return position == 0;
  }

  public boolean passesGas() {
    return !isShut() || leaks;
  }

  public boolean isDriven() {
    return opening != shutting;
  }

  public boolean isBurntOut() {
    return burntOut;
  }

  /** As a hand on the spindle can. */
  public void put(boolean open) {
    position = open ? TRAVEL_MILLIS : 0;
  }

  public void setJammed(boolean nowJammed) {
    jammed = nowJammed;
  }

  /** As with grit on its seat. */
  public void setLeaking(boolean nowLeaks) {
    leaks = nowLeaks;
  }
}
