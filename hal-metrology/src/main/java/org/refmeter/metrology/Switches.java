package org.refmeter.metrology;

import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.LoadSwitches;
import org.refmeter.core.port.OutputPin;

/** The auxiliary relays, each closed while its pin is active, and what is wanted of the supply. */
public final class Switches implements LoadSwitches, Task {
  /** Whatever moves the supply's contacts. */
  public interface Supply {
    void set(boolean closed);
  }

  /** A pin is driven again this often, in case its controller has reset and forgotten it. */
  private static final int REFRESH_MILLIS = 60_000;

  private final Supply supply;
  private final OutputPin[] relays;
  private final int[] wanted;

  /** A bit for each relay whose pin is still to be driven. */
  private int owed;

  /** A bit for each that has been told where to be. */
  private int told;

  private long refreshAt = Long.MIN_VALUE;

  /** The pins are auxiliary switches 1 to 5, and then any for their levels. */
  public Switches(Supply supply, OutputPin[] relays) {
    this.supply = supply;
    this.relays = relays.clone();
    wanted = new int[relays.length];
  }

  @Override
  public void setSupply(boolean closed) {
    supply.set(closed);
  }

  @Override
  public void setAuxiliary(int number, boolean closed) {
    want(number - 1, closed ? AuxiliarySwitches.FULL : 0);
  }

  /** No board has a line for an input level. */
  @Override
  public void setLevels(int number, int output, int input) {
    want(AuxiliarySwitches.COUNT + number - 1, output);
  }

  private void want(int pin, int percent) {
    wanted[pin] = percent;
    owed |= 1 << pin;
    told |= owed;
  }

  /** A pin that fails is tried again at every step. */
  @Override
  public boolean step(long nowMillis) {
    if (nowMillis >= refreshAt) {
      refreshAt = nowMillis + REFRESH_MILLIS;
      owed = told;
    }
    for (int i = 0; owed >> i != 0; i++) {
      if ((owed & 1 << i) != 0 && relays[i].setLevel(wanted[i])) {
        owed &= ~(1 << i);
      }
    }
    return false;
  }
}
