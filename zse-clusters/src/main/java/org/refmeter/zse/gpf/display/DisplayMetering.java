package org.refmeter.zse.gpf.display;

import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.store.Text;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.gpf.ProxyMetering;
import org.refmeter.zse.gpf.mirror.History;
import org.refmeter.zse.server.Edition;
import org.refmeter.zse.server.Partners;
import org.refmeter.zse.server.ProfileReader;
import org.refmeter.zse.server.Publisher;
import org.refmeter.zse.server.TariffView;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * The Metering cluster that displays read: what remote parties can, and the household's history.
 */
final class DisplayMetering extends ProxyMetering implements Publisher {
  static final int DEVICE_TYPE = 0x0306;
  static final int MIRRORED_GAS = 128;

  private static final int REGISTER = 0x0000;
  private static final int SUPPLY_STATUS = 0x0014;
  private static final int CUSTOMER_NUMBER = 0x0311;
  private static final int BILL_TO_DATE = 0x0A00;

  /** No leading zeros, five digits before the point and three after. */
  private static final int FORMAT = 0x80 | (5 << 3) | 3;

  private final GasProxy proxy;
  private final Partners partners;
  private final ProfileReader profile;
  private final Partners.Telling reading = to -> report(REGISTER, SUPPLY_STATUS, to);

  private long told;

  DisplayMetering(ZclNode node, int endpoint, GasProxy proxy, Partners partners, History energy) {
    super(node, endpoint, proxy, proxy.tenancy::lastChange);
    this.proxy = proxy;
    this.partners = partners;
    profile = new Profile(this, proxy);
    snapshots.excludeEnd();
    samples.countFromFirstSample();
    energy.addTo(attributes);
    // spotless:off
    mirror(ZclType.UTC, 0x0007, 0x0A01);                      // When it, and the bill, were read
    mirror(ZclType.MAP8, 0x0200);                             // Status
    attributes
        .number(0x0020, ZclType.ENUM8, new GasTiers(proxy.terms)::active)
        .constant(0x0303, ZclType.MAP8, FORMAT)
        .constant(DEVICE_TYPE, ZclType.MAP8, MIRRORED_GAS)
        .text(CUSTOMER_NUMBER, ZclType.OCTETS, proxy.terms.details.customerNumber::get)
        .constant(0x0312, ZclType.ENUM8, 0)                   // The history's unit: kWh
        .constant(0x0500, ZclType.UINT8, ProfileReader.MAX_PERIODS)
        .constant(0x0A04, ZclType.MAP8, TariffView.PRICE_DIGITS << 4);
    // spotless:on
  }

  @Override
  public boolean keep(int attribute, long number, ByteView text) {
    Text customer = proxy.terms.details.customerNumber;
    if (attribute == CUSTOMER_NUMBER && text.length() <= customer.maxLength()) {
      customer.set(text);
    }
    return super.keep(attribute, number, text);
  }

  @Override
  public void publishChanges(boolean settingsChanged) {
    long now = settingsChanged ? Edition.mix(valueOf(REGISTER), valueOf(SUPPLY_STATUS)) : told;
    if (now != told) {
      told = now;
      partners.publish(this, reading);
    }
  }

  @Override
  public void welcome(int slot) {
    partners.tell(slot, this, reading);
  }

  /** A bill that began before the household came is partly the last one's. */
  @Override
  protected long valueOf(int attribute) {
    if (attribute == BILL_TO_DATE) {
      long billed = proxy.terms.billingCalendar.timeFromNow(0);
      if (proxy.tenancy.withholds(billed == Dates.END_OF_TIME ? 0 : billed)) {
        return ZclType.NO_VALUE;
      }
    }
    return super.valueOf(attribute);
  }

  @Override
  protected int command(ZseCommand command, Payload request, Peer sender) {
    return command == ZseCommand.GET_PROFILE
        ? profile.sendProfile(request, sender)
        : super.command(command, request, sender);
  }

  private static final class Profile extends ProfileReader {
    private final Ring log;

    Profile(Cluster cluster, GasProxy proxy) {
      super(cluster, proxy.tenancy);
      log = proxy.logs.profile;
    }

    @Override
    protected boolean isKept() {
      return channel == DELIVERED;
    }

    @Override
    protected Ring log() {
      return log;
    }

    @Override
    protected long value() {
      return entry.u32(4);
    }
  }
}
