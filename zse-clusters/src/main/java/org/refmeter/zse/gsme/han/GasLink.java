package org.refmeter.zse.gsme.han;

import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.HubTime;
import org.refmeter.core.port.MessageLink;
import org.refmeter.zse.link.HubClock;
import org.refmeter.zse.tunnel.SleepyLink;
import org.refmeter.zse.zcl.ZclNode;

/** The parts of the HAN that the rest of the firmware is built on: its link and its time. */
public final class GasLink {
  static final int ENDPOINT = 1;

  final ZclNode node;
  final SleepyLink tunnel;
  final HubClock clock;

  public GasLink(Store store, Radio radio, Drops drops) {
    // No room for reports on request, which could keep the radio awake for good.
    node = new ZclNode(radio, new ZclNode.Owner() {}, new Region(0), drops);
    tunnel = new SleepyLink(node, ENDPOINT, store);
    clock = new HubClock(node, ENDPOINT);
  }

  public MessageLink link() {
    return tunnel;
  }

  public HubTime time() {
    return clock;
  }
}
