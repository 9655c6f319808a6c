package org.refmeter.zse.gpf;

import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.time.DateTimes;
import org.refmeter.zse.gbz.GbzService;
import org.refmeter.zse.gbz.Instruction;
import org.refmeter.zse.gbz.RemoteCommand;
import org.refmeter.zse.gbz.Timing;
import org.refmeter.zse.gsme.GasCalendars;
import org.refmeter.zse.gsme.GasEvents;
import org.refmeter.zse.gsme.GasPrices;
import org.refmeter.zse.gsme.SharedOrders;
import org.refmeter.zse.zcl.ZclStatus;

/** The gas proxy's GBZ. A change of tenancy hides nothing from a remote party. */
public final class GpfAccess extends GbzService {
  private final GasProxy proxy;
  private final ByteWriter date = new ByteWriter(DateTimes.SIZE);
  private final ByteView view = new ByteView();

  public GpfAccess(GasProxy proxy) {
    super(proxy, GpfUseCase.values());
    this.proxy = proxy;
    new ProxyMetering(node, ENDPOINT, proxy, this::earliest);
    new ProxyPrepayment(node, ENDPOINT, proxy, this::earliest);
    new GasPrices(node, ENDPOINT, proxy.terms);
    new GasCalendars(node, ENDPOINT, proxy.terms);
    new GasEvents(
        node, ENDPOINT, proxy.events, proxy.logs.meterEvents, proxy.logs.meterSecurityEvents);
  }

  @Override
  protected int obey(RemoteCommand command, Instruction order) {
    if (command == RemoteCommand.CLEAR_EVENT_LOG) {
      boolean isCopy = order.fields.small("log") == GasEvents.GENERAL_COPY;
      return SharedOrders.clear(
          isCopy ? proxy.logs.meterEvents : proxy.events.eventLog(), proxy.events, order);
    }
    DateTimes.write(Timing.utcOf(order.fields.number("start")), date.reset());
    proxy.tenancy.setDate(date.written(view));
    return ZclStatus.SUCCESS;
  }
}
