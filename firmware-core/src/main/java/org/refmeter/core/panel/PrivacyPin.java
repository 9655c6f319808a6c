package org.refmeter.core.panel;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.setting.Lockout;
import org.refmeter.core.setting.Text;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.store.Store;
import org.refmeter.core.time.MeterClock;

/** The four digits, if any are set, that guard the household's own figures. */
public final class PrivacyPin {
  private static final int DIGITS = 4;

  private final Text pin;
  private final Lockout lockout;
  private boolean entered;

  public PrivacyPin(Store store, MeterClock clock) {
    pin = new Text(store, RegionId.PRIVACY_PIN, DIGITS);
    lockout = new Lockout(store, RegionId.PIN_LOCKOUT, clock);
  }

  /** The supplier can do this too, with ECS14, for a household that has forgotten it. */
  public void disable() {
    pin.clear();
  }

  /** True while a PIN is set and has not been entered. */
  public boolean isLocked() {
    return !entered && !pin.get().isEmpty();
  }

  boolean enter(ByteView digits) {
    if (lockout.isLocked()) {
      return false;
    }
    entered = digits.sameAs(pin.get());
    if (entered) {
      lockout.succeeded();
    } else {
      lockout.failed();
    }
    return entered;
  }

  boolean set(ByteView digits) {
    if (digits.length() == DIGITS) {
      pin.set(digits);
      entered = true;
    }
    return digits.length() == DIGITS;
  }

  void lock() {
    entered = false;
  }
}
