package org.refmeter.sim.board;

import org.refmeter.board.gsme.SteppedGasMeter;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.core.Nullable;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gas.panel.GasScreens;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.SecureElement;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.zigbee.ash.Uart;

/** A gas meter and its simulated world, with every part in reach. */
public final class SimulatedGasMeter {
  public final SteppedGasMeter stepped;
  public final SimulatedWorld world;
  public final Householder householder;

  /** For one in a home, which turns it. The last lets the whole home act on a key. */
  public SimulatedGasMeter(SteppedGasMeter stepped, SimulatedWorld world, Runnable settle) {
    this.stepped = stepped;
    this.world = world;
    householder = new Householder(world.panel(), GasScreens.table(), settle);
  }

  /** One with no radio, and a link to itself. It has not been powered up. */
  public static SimulatedGasMeter alone(Store store, MessageLink link, Trace trace) {
    return make(store, SimulatedWorld.forGas(null), null, link, trace);
  }

  /** The first meter on a HAN, which it turns. It has not been powered up. */
  public static SimulatedGasMeter on(SimulatedHan han, Store store, Trace trace) {
    return make(store, SimulatedWorld.forGas(han), han.meter.hostEnd(), null, trace);
  }

  public GasMeter state() {
    return stepped.firmware().meter();
  }

  public SimulatedGas gas() {
    return world.board.gas();
  }

  private static SimulatedGasMeter make(
      Store store,
      SimulatedWorld world,
      @Nullable Uart ncp,
      @Nullable MessageLink link,
      Trace trace) {
    SecureElement keys = new SoftwareSecureElement(store, new SystemEntropy());
    SteppedGasMeter meter =
        new SteppedGasMeter(store, world, ncp, link, trace, keys, new BouncyCastleCryptography());
    return new SimulatedGasMeter(meter, world, meter::settle);
  }
}
