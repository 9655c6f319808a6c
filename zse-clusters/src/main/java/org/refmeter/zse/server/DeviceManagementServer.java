package org.refmeter.zse.server;

import org.refmeter.core.billing.household.Details;
import org.refmeter.core.billing.household.Tenancy;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.time.DateTimes;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.zcl.Attributes;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/** The Device Management cluster: the supplier, the tenancy, the site and the customer's number. */
public final class DeviceManagementServer extends Cluster implements Publisher {
  /** "Clear IHD Data - Consumer", as in GBCS's template for GCS09. */
  private static final long CLEAR_DISPLAY_DATA = 0x200;

  /** Their regions must be there before the store opens, which is before the clusters are made. */
  public static final class Editions {
    private final Edition tenancy;
    private final Edition site;
    private final Edition customer;

    /** Takes three region numbers. */
    public Editions(Activation.Context context, int firstId) {
      tenancy = new Edition(context, firstId);
      customer = new Edition(context, firstId + 1);
      site = new Edition(context, firstId + 2);
    }
  }

  private final Details details;
  private final Tenancy household;
  private final Partners partners;
  private final Editions editions;
  private final Attributes.TextSource siteId;
  private final ByteView view = new ByteView();
  private final Partners.Telling tenancy = this::sendTenancy;
  private final Partners.Telling site = this::sendSite;
  private final Partners.Telling customer = this::sendCustomerNumber;

  public DeviceManagementServer(
      ZclNode node,
      int endpoint,
      Details details,
      Tenancy household,
      Attributes.TextSource siteId,
      Partners partners,
      Editions editions) {
    super(node, ClusterId.DEVICE_MANAGEMENT, Side.SERVER, endpoint);
    this.details = details;
    this.household = household;
    this.partners = partners;
    this.editions = editions;
    this.siteId = siteId;
    attributes
        .constant(0x0100, ZclType.UINT32, Edition.PROVIDER)
        .text(0x0101, ZclType.OCTETS, details.supplierName::get)
        .text(0x0102, ZclType.OCTETS, details.supplierTelephone::get)
        .number(0x0200, ZclType.UTC, this::tenancyDate)
        .constant(0x0201, ZclType.MAP32, CLEAR_DISPLAY_DATA);
  }

  @Override
  public void publishChanges(boolean settingsChanged) {
    if (!settingsChanged) {
      return;
    }
    if (editions.tenancy.update(tenancyDate())) {
      partners.publish(this, tenancy);
    }
    if (editions.site.update(Edition.mix(0, siteId.get()))) {
      partners.publish(this, site);
    }
    if (editions.customer.update(Edition.mix(0, details.customerNumber.get()))) {
      partners.publish(this, customer);
    }
  }

  /** A display that was not trusted at the time may still hold the last tenant's history. */
  @Override
  public void welcome(int slot) {
    partners.tell(slot, this, tenancy);
  }

  @Override
  protected int command(ZseCommand command, Payload request, Peer sender) {
    if (command == ZseCommand.GET_CHANGE_OF_TENANCY) {
      return sendTenancy(sender);
    }
    return command == ZseCommand.GET_SITE_ID ? sendSite(sender) : sendCustomerNumber(sender);
  }

  private long tenancyDate() {
    long date = DateTimes.parse(household.date(view));
    return date < 0 || date == Dates.END_OF_TIME ? ZclType.NO_VALUE : date;
  }

  private int sendTenancy(Peer to) {
    if (tenancyDate() == ZclType.NO_VALUE) {
      return ZclStatus.NOT_FOUND;
    }
    LeWriter out =
        begin(ZseCommand.PUBLISH_CHANGE_OF_TENANCY, to)
            .u32(Edition.PROVIDER)
            .u32(editions.tenancy.id());
    return send(out.u8(0).u32(tenancyDate()).u32(CLEAR_DISPLAY_DATA));
  }

  private int sendSite(Peer to) {
    return sendText(ZseCommand.UPDATE_SITE_ID, editions.site, siteId.get(), to);
  }

  private int sendCustomerNumber(Peer to) {
    return sendText(ZseCommand.UPDATE_CIN, editions.customer, details.customerNumber.get(), to);
  }

  private int sendText(ZseCommand command, Edition edition, ByteView text, Peer to) {
    return text.isEmpty()
        ? ZclStatus.NOT_FOUND
        : send(begin(command, to).u32(edition.id()).u32(0).u32(Edition.PROVIDER).string(text));
  }
}
