package org.refmeter.board.tap;

import org.refmeter.core.billing.meter.BillingMeter;
import org.refmeter.core.billing.panel.UserInterface;
import org.refmeter.core.platform.bytes.LeWriter;

/** A meter of either fuel, as its tap sees it: its display, its keys and its main figures. */
public abstract class TappedPanel implements Tapped {
  private final BillingMeter meter;
  private final UserInterface<?> panel;
  private final Glance glance = new Glance();

  protected TappedPanel(BillingMeter meter, UserInterface<?> panel) {
    this.meter = meter;
    this.panel = panel;
  }

  /** Always the same object, as the meter is now. */
  public Glance glance() {
    glance.take(meter, panel.display());
    addFuel(glance);
    return glance;
  }

  protected abstract void addFuel(Glance into);

  @Override
  public long now() {
    return meter.clock.now();
  }

  @Override
  public void writeStatus(LeWriter out) {
    glance().write(out);
  }

  /** Messages hold what the privacy PIN hides. */
  @Override
  public boolean isLocked() {
    return meter.pin.isLocked();
  }

  @Override
  public boolean hasKeyWaiting() {
    return panel.hasKeyWaiting();
  }

  @Override
  public void press(int key) {
    panel.pressFromAfar(key);
  }
}
