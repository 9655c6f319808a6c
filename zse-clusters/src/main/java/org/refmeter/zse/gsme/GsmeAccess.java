package org.refmeter.zse.gsme;

import org.refmeter.core.Nullable;
import org.refmeter.core.billing.payment.Utrn;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gbcs.Identity;
import org.refmeter.core.gbcs.envelope.Exchange;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.zse.gbz.GbzService;
import org.refmeter.zse.gbz.Instruction;
import org.refmeter.zse.gbz.RemoteCommand;
import org.refmeter.zse.server.BasicServer;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclType;

/** The gas meter's GBZ: its clusters for what is read, and its orders for what is changed. */
public final class GsmeAccess extends GbzService {
  private final GasMeter meter;
  private final TariffOrders tariff;
  private final CalendarOrders calendars;
  private final PaymentOrders payment;
  private final ValveOrders valve;
  private final DetailOrders details;
  private final ByteView model;
  private final ByteWriter modelAndId = new ByteWriter(16);
  private final ByteView view = new ByteView();

  public GsmeAccess(GasMeter meter) {
    super(meter, GsmeUseCase.values());
    this.meter = meter;
    tariff = new TariffOrders(meter.terms);
    calendars = new CalendarOrders(meter.terms);
    payment = new PaymentOrders(meter);
    valve = new ValveOrders(meter);
    details = new DetailOrders(meter);

    // GCS21m wants the codes that an upgrade image names, in hexadecimal.
    ByteView maker = BasicServer.ascii(String.format("%04X", Identity.MANUFACTURER_CODE));
    model =
        BasicServer.ascii(
            String.format("%04X%04X", meter.kind.imageType, Identity.HARDWARE_VERSION));
    new Cluster(node, ClusterId.BASIC, Side.SERVER, ENDPOINT)
        .attributes
        .constant(0x0003, ZclType.UINT8, Identity.HARDWARE_VERSION)
        .text(0x0004, ZclType.STRING, () -> maker)
        .text(0x0005, ZclType.STRING, this::model);
    new GasMetering(node, ENDPOINT, meter, this::earliest);
    new GasPrices(node, ENDPOINT, meter.terms);
    new GasPrepayment(node, ENDPOINT, meter, this::earliest);
    new GasCalendars(node, ENDPOINT, meter.terms);
    new GasEvents(node, ENDPOINT, meter.events);
  }

  @Override
  @Nullable
  public Refusal authenticate(Exchange exchange) {
    Refusal fault = check(exchange.command);
    return fault != null ? fault : meter.keypads.authenticate(exchange);
  }

  @Override
  @Nullable
  protected Refusal vet(UseCase useCase, Header header, Payload fields) {
    return useCase.is(UseCase.TOP_UP)
        ? meter.topUps.check(Utrn.token(fields.text("code")), header.counter)
        : null;
  }

  @Override
  protected void supersede(int messageCode) {
    UseCase useCase = useCase(messageCode);
    payment.begin(useCase == GsmeUseCase.PCS01);
    if (useCase == GsmeUseCase.GCS01a || useCase == GsmeUseCase.GCS01b) {
      tariff.begin(useCase == GsmeUseCase.GCS01a);
    } else if (useCase == GsmeUseCase.GCS02) {
      meter.payment.settings.creditMode.activation().cancel();
    } else if (useCase == GsmeUseCase.GCS03) {
      meter.payment.settings.mode.activation().cancel();
    } else if (useCase == GsmeUseCase.GCS05) {
      payment.cancelSettings();
    }
  }

  @Override
  protected int obey(RemoteCommand command, Instruction instruction) {
    switch (command.cluster) {
      case ClusterId.PRICE:
        return tariff.obey(command, instruction);
      case ClusterId.CALENDAR:
        return calendars.obey(command, instruction);
      case ClusterId.PREPAYMENT:
        return payment.obey(command, instruction);
      case ClusterId.METERING:
        return valve.obey(command, instruction);
      default:
        return details.obey(command, instruction);
    }
  }

  /** In GCS21e the entity id follows, as it does in the DCC's example. */
  private ByteView model() {
    return GsmeUseCase.GCS21e.isIn(meter.identity.version())
        ? modelAndId.reset().bytes(model).i64(meter.identity.entityId()).written(view)
        : model;
  }
}
