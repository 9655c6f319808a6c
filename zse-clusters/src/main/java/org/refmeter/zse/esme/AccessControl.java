package org.refmeter.zse.esme;

import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.zse.keys.Membership;
import org.refmeter.zse.server.Partners;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclFrame;
import org.refmeter.zse.zcl.ZseCommand;

/** Who may send the meter what (GBCS 13.7.3). Anything else is logged, alerted and not answered. */
final class AccessControl {
  private final Device owner;
  private final Radio radio;
  private final Membership membership;
  private final Partners partners;

  AccessControl(Device owner, Radio radio, Membership membership, Partners partners) {
    this.owner = owner;
    this.radio = radio;
    this.membership = membership;
    this.partners = partners;
  }

  boolean admits(ZclFrame frame) {
    boolean allowed =
        frame.sender.eui == radio.trustCentre() ? isForHub(frame) : isForDevice(frame);
    if (allowed || isOpenToAll(frame)) {
      return true;
    }
    owner.events.raise(DeviceEvent.AUTHENTICATION_FAILED);
    return false;
  }

  /** A device must be able to tell what this is before it is joined to it (GBCS 13.7.2). */
  private static boolean isOpenToAll(ZclFrame frame) {
    return frame.cluster == ClusterId.BASIC
        || (frame.cluster == ClusterId.METERING && frame.readsOnly(MeteringServer.DEVICE_TYPE));
  }

  private boolean isForHub(ZclFrame frame) {
    boolean keyed = frame.secure && membership.isMember();
    return frame.cluster == ClusterId.KEY_ESTABLISHMENT
        || (keyed
            && (frame.cluster == ClusterId.TUNNELING
                || frame.cluster == ClusterId.TIME
                || frame.cluster == ClusterId.KEEP_ALIVE
                || frame.cluster == ClusterId.OTA_UPGRADE));
  }

  private boolean isForDevice(ZclFrame frame) {
    if (frame.cluster == ClusterId.KEY_ESTABLISHMENT) {
      return owner.deviceLog.typeOf(frame.sender.eui) != null;
    }
    DeviceType type = partners.trusted(frame.sender.eui);
    if (type == null || !frame.secure || frame.cluster == ClusterId.TUNNELING) {
      return false;
    }
    if (frame.cluster == ClusterId.TIME) {
      return frame.receiver() == Side.SERVER; // An HCALCS needs it too, to time its events.
    }
    if (frame.cluster == ClusterId.LOAD_CONTROL) {
      return type.mayAskForLoadControl();
    }
    ZseCommand command = frame.command();
    return (command != null && command.acts()) ? type.mayCommand() : type.mayRead();
  }
}
