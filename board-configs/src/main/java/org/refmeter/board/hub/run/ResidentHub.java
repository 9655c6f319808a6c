package org.refmeter.board.hub.run;

import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.hub.HubFirmware;
import org.refmeter.board.hub.HubGlance;
import org.refmeter.board.hub.HubWiring;
import org.refmeter.board.log.RunLines;
import org.refmeter.board.run.ClockedResident;
import org.refmeter.board.run.RunOptions;
import org.refmeter.board.world.World;
import org.refmeter.board.world.WorldTime;
import org.refmeter.core.gbcs.DualBand;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.Storage;
import org.refmeter.zigbee.ash.Uart;

/** A communications hub in a simulated home. Its WAN gives it the world's time. */
public final class ResidentHub extends ClockedResident {

  private final HubWiring wiring;
  private final Hub hub;

  ResidentHub(
      RunOptions options, Trace listener, Storage images, World world, Uart ncp, MessageLink wan) {
    super(options, listener, world);
    HubWiring.Parts parts =
        new HubWiring.Parts(
            world, rtc, ncp, new SystemEntropy(), wan, new WorldTime(world::wanTime));
    wiring = opening(() -> open(parts));
    hub = wiring.firmware().hub();
    hub.update.start(images);
  }

  public HubFirmware firmware() {
    return wiring.firmware();
  }

  @Override
  public long entityId() {
    return hub.entityId();
  }

  @Override
  public long radioAddress() {
    return hub.proxyId();
  }

  @Override
  public boolean isDualBand() {
    return DualBand.is(hub.identity);
  }

  @Override
  protected void start() {
    RunLines.starting(entityId(), HubFirmware.VERSION, "sim");
    wiring.firmware().start();
    tracing.attachTo(HubGlance.of(hub));
  }

  @Override
  public boolean turn() {
    return wiring.turn();
  }

  @Override
  public long wakeAt() {
    return wiring.wakeAt();
  }

  @Override
  public boolean wantsRestart() {
    return wiring.firmware().wantsRestart();
  }

  @Override
  public void seekHub() {}

  @Override
  public long newsForSleepers() {
    return wiring.han().newsForGasMeters();
  }

  @Override
  public void powerDown() {
    wiring.firmware().powerDown();
  }

  private HubWiring open(HubWiring.Parts parts) {
    HubWiring opened =
        new HubWiring(
            store,
            parts,
            tracing.trace(),
            new SoftwareSecureElement(store, new SystemEntropy()),
            new BouncyCastleCryptography());
    store.open();
    return opened;
  }
}
