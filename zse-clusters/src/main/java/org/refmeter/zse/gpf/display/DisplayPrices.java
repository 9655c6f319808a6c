package org.refmeter.zse.gpf.display;

import org.refmeter.core.gas.terms.GasTerms;
import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.gpf.mirror.MirrorRegion;
import org.refmeter.zse.gsme.GasPrices;
import org.refmeter.zse.server.Offer;
import org.refmeter.zse.server.Partners;
import org.refmeter.zse.server.PriceServer;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/** The Price cluster that displays read. It has nothing until a tariff has been tapped off. */
final class DisplayPrices extends PriceServer {
  private final GasTerms terms;

  DisplayPrices(ZclNode node, int endpoint, GasProxy proxy, Partners partners) {
    super(
        node,
        endpoint,
        proxy.clock,
        partners,
        new Offer(
            proxy.settings,
            MirrorRegion.TARIFF,
            MirrorRegion.TARIFF + 2,
            new GasTiers(proxy.terms),
            new GasTiers(proxy.terms)));
    terms = proxy.terms;
    GasPrices.describe(attributes, terms);
    attributes.constant(0x0300, ZclType.ENUM8, DisplayMetering.MIRRORED_GAS); // Commodity
  }

  @Override
  public void publishChanges(boolean settingsChanged) {
    if (settingsChanged && terms.tariff.isSet()) {
      super.publishChanges(true);
    }
  }

  @Override
  public void welcome(int slot) {
    if (terms.tariff.isSet()) {
      super.welcome(slot);
    }
  }

  @Override
  protected int command(ZseCommand command, Payload request, Peer sender) {
    return terms.tariff.isSet() ? super.command(command, request, sender) : ZclStatus.NOT_FOUND;
  }

  @Override
  protected long billingStart() {
    long start = terms.billingCalendar.timeFromNow(0);
    return start == Dates.END_OF_TIME ? ZclType.NO_VALUE : start;
  }

  @Override
  protected long billingMinutes() {
    long start = billingStart();
    return start == ZclType.NO_VALUE ? start : (terms.billingCalendar.timeFromNow(1) - start) / 60;
  }
}
