package org.refmeter.core.platform.han;

import org.refmeter.core.StartUp;
import org.refmeter.core.platform.bytes.ByteView;

/** The radio of a hub: it forms the network, and lets on to it only the devices in a register. */
public interface TrustCentre extends Radio {
  /** What the radio is to make so. It is asked again after every restart of either. */
  interface Register {
    long extendedPanId();

    int slots();

    /** Zero if the slot has none. */
    long deviceAt(int slot);

    /** The link key to hold for that device. Empty if it is to have none. */
    ByteView keyAt(int slot);

    /** False while that key is good only for joining, and so for no new network key (10.7.2). */
    boolean isEstablished(int slot);

    /** True of a device that is to be sent off the network as it loses its key (GBCS 10.5.3.4). */
    boolean mustLeave(long device);

    /** How much longer the network is to be open. */
    int secondsToJoin();
  }

  /** Makes the radio, once there is a register for it to follow. */
  @StartUp
  interface Maker {
    TrustCentre following(Register register);
  }

  /** Call when a device or a key in the register has changed, and after any key establishment. */
  void registerChanged();

  /** Call as each key establishment ends. If it succeeded, the register must now take this key. */
  ByteView agreedKey();

  /** Gives a new network key to each device that has a link key, and then switches to it. */
  void changeNetworkKey();

  /** Of the latest such change. */
  LinkKeys.Progress networkKeyChange();

  InterPan interPan();

  /** Call once at most, before the first step. */
  @StartUp
  SecondRadio useSecondRadio(SecondRadio.Owner owner);
}
