package org.refmeter.zse.gpf.display;

import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.zse.gpf.ProxyPrepayment;
import org.refmeter.zse.gpf.mirror.History;
import org.refmeter.zse.server.Edition;
import org.refmeter.zse.server.MeterCodes;
import org.refmeter.zse.server.Partners;
import org.refmeter.zse.server.PrepaymentAttributes;
import org.refmeter.zse.server.Publisher;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclType;

/** The Prepayment cluster that displays read. A top-up goes to the meter, by the tunnel. */
final class DisplayPrepayment extends ProxyPrepayment implements Publisher {
  private static final int CONFIGURATION = 0x0000;
  private static final int CREDIT_STATUS = 0x0003;

  private final Partners partners;
  private final Partners.Telling credit = to -> report(CONFIGURATION, CREDIT_STATUS, to);

  private long told;

  DisplayPrepayment(ZclNode node, int endpoint, GasProxy proxy, Partners partners, History cost) {
    super(node, endpoint, proxy, proxy.tenancy::lastChange);
    this.partners = partners;
    snapshots.excludeEnd();
    cost.addTo(attributes);
    mirror(ZclType.MAP8, CREDIT_STATUS);
    mirror(ZclType.UTC, 0x0004); // The credit's time.
    PrepaymentAttributes.addCostFormat(
        attributes, () -> MeterCodes.currency(proxy.terms.currency()));
  }

  @Override
  public void publishChanges(boolean settingsChanged) {
    if (!settingsChanged) {
      return;
    }
    long now = 0;
    for (int attribute = CONFIGURATION; attribute <= CREDIT_STATUS; attribute++) {
      now = Edition.mix(now, valueOf(attribute));
    }
    if (now != told) {
      told = now;
      partners.publish(this, credit);
    }
  }

  @Override
  public void welcome(int slot) {
    partners.tell(slot, this, credit);
  }
}
