package org.refmeter.core.hub.device;

import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.device.DeviceBoard;
import org.refmeter.core.hub.Chf;
import org.refmeter.core.hub.HubEvent;
import org.refmeter.core.hub.images.ImageIntake;
import org.refmeter.core.hub.images.MeterImages;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.core.hub.routing.Router;
import org.refmeter.core.hub.subghz.SubGhz;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.SecureElement;

/** The state of a Communications Hub Function. It knows no protocol, and no radio. */
public final class Hub extends Device implements Router.Owner {
  public final ChfDeviceLog devices;

  /** Sets the clock. The Time cluster serves the low four bytes of {@code clock.stamp()}. */
  public final Task wanClock;

  public final MeterImages images;
  public final SubGhz subGhz;

  /** The second device in the box. */
  public final GasProxy proxy;

  private final ImageIntake intake;
  private Runnable onStart = () -> {};

  /** The board's link is the WAN, and its {@code hubTime} is the time that the WAN gives. */
  public Hub(
      Store store,
      DeviceBoard board,
      SecureElement secureElement,
      SecureElement proxyKeys,
      Cryptography cryptography,
      long firmwareVersion) {
    super(Chf.KIND, store, board, secureElement, cryptography, firmwareVersion);
    clock.followWan();
    proxy = new GasProxy(this, board, proxyKeys);
    devices = new ChfDeviceLog(store, clock, events, proxy.identity);
    wanClock = new WanClock(store, clock, board.hubTime());
    images = new MeterImages(this, devices);
    subGhz = new SubGhz(this, devices, images);
    intake = new ImageIntake(this, devices, images, board.link());
  }

  /** Gives a new hub its two entity ids, before its store is formatted. */
  @StartUp
  public void manufacture(long chfId, long gpfId) {
    identity.manufacture(chfId, 0);
    proxy.identity.manufacture(gpfId, 0);
  }

  @Override
  @StartUp
  public void start() {
    super.start();
    proxy.start();
    onStart.run();
  }

  /** For what can be made only once the store says how many bands the hub has. */
  @StartUp
  public void whenStarted(Runnable step) {
    onStart = step;
  }

  @Override
  public long entityId() {
    return identity.entityId();
  }

  /** It is the radio's EUI-64 too (GBCS 10.5.3.3). */
  @Override
  public long proxyId() {
    return proxy.identity.entityId();
  }

  @Override
  public boolean takeOther(ByteView frame) {
    return intake.take(frame);
  }

  @Override
  public void undelivered(ByteView messageIdentifier) {
    events.raise(HubEvent.UNDELIVERED, messageIdentifier);
  }

  @Override
  public boolean withholdsFrom(int slot) {
    return subGhz.withholdsFrom(slot);
  }

  @Override
  public void discarded(int slot, ByteView messageIdentifier) {
    subGhz.discarded(slot, messageIdentifier);
  }
}
