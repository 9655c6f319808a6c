package org.refmeter.board.gsme;

import org.refmeter.core.billing.supply.Supply;
import org.refmeter.core.gas.GasEvent;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.event.PartFault;
import org.refmeter.core.platform.loop.EdgeInput;
import org.refmeter.core.platform.loop.Reaction;
import org.refmeter.metrology.gas.Ltc2942;
import org.refmeter.metrology.gas.MotorValve;
import org.refmeter.metrology.gas.PulseCounter;

/** Logs what goes wrong with a gas meter's parts, and arms a supply whose valve is not open. */
final class GasFaults implements Reaction {
  /** Gas that was already in the meter can finish one pulse after the valve has shut. */
  private static final int PULSES_OF_A_LEAK = 2;

  private final Events events;
  private final Supply supply;
  private final EdgeInput edges;
  private final PulseCounter flow;
  private final MotorValve valve;
  private final Ltc2942 battery;
  private final PartFault notOpen;
  private final PartFault notShut;
  private final PartFault leak;
  private final PartFault overrun;
  private final PartFault gauge;
  private long pulsesWhenShut;

  GasFaults(GasMeter meter, EdgeInput edges, PulseCounter flow, MotorValve valve, Ltc2942 battery) {
    this.edges = edges;
    this.flow = flow;
    this.valve = valve;
    this.battery = battery;
    supply = meter.supply;
    events = meter.events;
    notOpen = new PartFault(events, PartFault.UNSPECIFIED, "the valve should be open, and is not");
    notShut = new PartFault(events, PartFault.UNSPECIFIED, "the valve will not shut");
    leak = new PartFault(events, PartFault.UNSPECIFIED, "gas passes the shut valve");
    overrun = new PartFault(events, PartFault.MEASUREMENT, "the pulse input chatters");
    gauge = new PartFault(events, PartFault.UNSPECIFIED, "the battery's gauge does not answer");
  }

  @Override
  public boolean step(long nowMillis) {
    if (!valve.isShut()) {
      pulsesWhenShut = flow.pulses();
    }
    boolean rose = report(leak, flow.pulses() - pulsesWhenShut >= PULSES_OF_A_LEAK);
    if (report(notShut, valve.hasFailedToShut())) {
      events.raise(GasEvent.VALVE_FAILED_TO_SHUT);
      rose = true;
    }
    rose |= report(overrun, edges.takeOverrun());
    rose |= report(gauge, !battery.answers());
    if (report(notOpen, valve.isStranded() || (notOpen.isPresent() && !valve.isOpen()))) {
      events.raise(GasEvent.VALVE_FAILED_TO_OPEN);
      rose = true;
    }
    if (valve.isStranded() && supply.state() == Supply.State.ENABLED) {
      supply.arm(); // So it is shut properly, and a person can try again.
      return true;
    }
    return rose;
  }

  /** True if it is new, so that its alert goes before the board sleeps. */
  private static boolean report(PartFault fault, boolean present) {
    boolean isNew = present && !fault.isPresent();
    fault.set(present);
    return isNew;
  }
}
