package org.refmeter.board.gsme.run;

import java.util.Objects;
import org.refmeter.board.gsme.GasFirmware;
import org.refmeter.board.gsme.SteppedGasMeter;
import org.refmeter.board.gsme.TappedGasMeter;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.log.RunLines;
import org.refmeter.board.run.RunOptions;
import org.refmeter.board.run.StoredResident;
import org.refmeter.board.world.World;
import org.refmeter.core.gbcs.DualBand;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.join.DeviceLog;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.port.Storage;
import org.refmeter.zigbee.ash.Uart;

/** A gas meter in a simulated home. */
public final class ResidentGasMeter extends StoredResident {
  public final SteppedGasMeter meter;
  private final World world;

  ResidentGasMeter(RunOptions options, Trace listener, Storage images, World world, Uart ncp) {
    super(options, listener);
    this.world = world;
    meter =
        opening(
            () ->
                new SteppedGasMeter(
                    store,
                    world,
                    ncp,
                    null,
                    tracing.trace(),
                    new SoftwareSecureElement(store, new SystemEntropy()),
                    new BouncyCastleCryptography()));
    meter.firmware().meter().update.start(images);
  }

  @Override
  public long entityId() {
    return meter.firmware().meter().identity.entityId();
  }

  @Override
  public long radioAddress() {
    return entityId();
  }

  @Override
  public boolean isDualBand() {
    return DualBand.is(meter.firmware().meter().identity);
  }

  @Override
  public long stoppedAt() {
    return meter.stoppedAt();
  }

  @Override
  public void powerUp(long utc) {
    RunLines.starting(entityId(), GasFirmware.VERSION, "sim");
    meter.powerUp(utc);
    tracing.attachTo(new TappedGasMeter(meter.firmware()));
  }

  @Override
  public void tick() {
    meter.tick();
  }

  @Override
  public boolean turn() {
    return meter.turn();
  }

  @Override
  public void sleep(int seconds) {
    world.pass(seconds);
  }

  @Override
  public long wakeAt() {
    return meter.wakeAt();
  }

  @Override
  public boolean wantsRestart() {
    return meter.firmware().wantsRestart();
  }

  @Override
  public void seekHub() {
    Objects.requireNonNull(meter.ncp()).radio().join();
  }

  @Override
  public void setProxyJoined(long proxyId, boolean joined) {
    DeviceLog log = meter.firmware().meter().deviceLog;
    if (joined) {
      log.add(proxyId, DeviceType.GPF);
    } else {
      log.remove(proxyId);
    }
    store.commit();
  }

  @Override
  public void rouse() {
    meter.firmware().wakeRadio();
  }

  @Override
  public void powerDown() {
    meter.powerDown();
  }
}
