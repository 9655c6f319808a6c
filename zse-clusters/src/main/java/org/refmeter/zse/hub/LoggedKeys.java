package org.refmeter.zse.hub;

import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.crypto.AesMmo;
import org.refmeter.core.platform.han.TrustCentre;

/** The hub's device log, as the keys that its radio is to hold. */
final class LoggedKeys implements TrustCentre.Register {
  private final ChfDeviceLog log;
  private final AesMmo mmo;
  private final ByteView view = new ByteView();

  LoggedKeys(ChfDeviceLog log, AesMmo mmo) {
    this.log = log;
    this.mmo = mmo;
  }

  @Override
  public long extendedPanId() {
    return log.extendedPanId();
  }

  @Override
  public int slots() {
    return Roster.SLOTS;
  }

  @Override
  public long deviceAt(int slot) {
    return log.id(slot);
  }

  /** An install code counts only in its device's own time to join, not in another's (CCS01). */
  @Override
  public ByteView keyAt(int slot) {
    switch (log.standing(slot)) {
      case VACANT:
      case PROXY:
        return view.clear();
      case INSTALL_CODE:
        return log.secondsToJoin(slot) > 0
            ? mmo.keyFrom(log.installCode(slot, view))
            : view.clear();
      default:
        return log.linkKey(slot, view);
    }
  }

  @Override
  public boolean isEstablished(int slot) {
    return log.standing(slot).isEstablished();
  }

  @Override
  public boolean mustLeave(long device) {
    return log.terminal.wasDismissed(device);
  }

  @Override
  public int secondsToJoin() {
    return log.secondsToJoin();
  }

  /** This commits, so call it before the device hears that the key is agreed. */
  void agreed(int slot, ByteView key) {
    log.keyAgreed(slot, key, mmo.hash(key));
  }
}
