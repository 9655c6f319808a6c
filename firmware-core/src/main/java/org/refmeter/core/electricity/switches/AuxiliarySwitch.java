package org.refmeter.core.electricity.switches;

import org.refmeter.core.electricity.ElectricityRegion;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.platform.clock.Alarm;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.platform.store.Text;

/** One of the five auxiliary controllers: what it is called, where it is, and what it was told. */
public final class AuxiliarySwitch implements Alarm {
  public final Text label;

  /** The entity id of a switch on the HAN (HCALCS), or else zero. */
  public final Amount entityId;

  /** How long the next ECS47 to close or to open it will last. */
  public final Amount closeMinutes;

  public final Amount openMinutes;
  public final Amount followsBoost;

  /** The levels that an APC last reported. */
  final Amount reported;

  // Each has the output's, and then the input's.
  final Span[] settings = new Span[2];
  final Span[] limits = new Span[2];

  /** Known once the store is open. */
  ControllerType fitted = ControllerType.ALCS;

  /** Until then, a test from the keypad holds it the other way. */
  long testUntil;

  private final DeviceClock clock;

  AuxiliarySwitch(Activation.Context context, int number) {
    clock = context.clock;
    Store store = context.store;
    int id = ElectricityRegion.SWITCHES + 16 * (number - 1);
    label = new Text(store, id, Dialect.SWITCHES.label);
    entityId = new Amount(store, id + 1, 0);
    closeMinutes = new Amount(store, id + 2, 0);
    openMinutes = new Amount(store, id + 3, 0);
    followsBoost = new Amount(store, id + 4, 0);
    Region spans = store.region(id + 5, 4 * Span.SIZE);
    for (int way = 0; way < 2; way++) {
      settings[way] = new Span(spans, way * Span.SIZE);
      limits[way] = new Span(spans, (2 + way) * Span.SIZE);
    }
    reported = new Amount(store, id + 6, AuxiliarySwitches.FULL << 8);
    context.scheduler.add(this);
  }

  /** The place for a switch on the HAN is no controller until one is joined. */
  public ControllerType type() {
    if (entityId.isSet()) {
      return ControllerType.HCALCS;
    }
    return fitted == ControllerType.HCALCS ? ControllerType.NONE : fitted;
  }

  @Override
  public long dueAt() {
    return Math.min(settings[0].endAsOf(clock.now()), settings[1].endAsOf(clock.now()));
  }

  /** A setting that is over is forgotten, so that a clock that goes back does not bring it back. */
  @Override
  public void fire() {
    for (Span setting : settings) {
      if (setting.endAsOf(clock.now()) <= clock.now()) {
        setting.forget();
      }
    }
  }
}
