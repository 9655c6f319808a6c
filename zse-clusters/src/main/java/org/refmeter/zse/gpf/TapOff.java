package org.refmeter.zse.gpf;

import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.blocks.Address;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.hub.HubRegion;
import org.refmeter.core.hub.ProxyEvent;
import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.core.hub.routing.GasWatch;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.store.Region;
import org.refmeter.zse.gbz.GbzAlerts;
import org.refmeter.zse.gbz.GbzUseCase;
import org.refmeter.zse.gbz.Instruction;
import org.refmeter.zse.gbz.RemoteCommand;
import org.refmeter.zse.gbz.Replay;
import org.refmeter.zse.gbz.Timing;
import org.refmeter.zse.gsme.CalendarOrders;
import org.refmeter.zse.gsme.GsmeUseCase;
import org.refmeter.zse.gsme.SharedOrders;
import org.refmeter.zse.gsme.TariffOrders;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.ZclStatus;

/**
 * The tapping-off mechanism (GBCS 10.3.4). The proxy learns the supplier's terms by obeying, with
 * the meter's own code, the parts of each command that the meter says worked.
 */
public final class TapOff extends Replay implements GasWatch {
  /** GBCS 10.3.4.1. */
  private static final GbzUseCase[] TAPPED = {
    GsmeUseCase.GCS01a,
    GsmeUseCase.GCS01b,
    GsmeUseCase.GCS05,
    GsmeUseCase.GCS07,
    GsmeUseCase.GCS23,
    GsmeUseCase.GCS25,
    GsmeUseCase.GCS25a,
    GsmeUseCase.GCS44,
    GsmeUseCase.CS11
  };

  // In the payload of an alert that a future-dated component has taken effect (GBCS 9.2.2.6).
  private static final int ALERT_CODE = 3;
  private static final int REFERENCE = ALERT_CODE + 2 + 4 + 1;

  /** For GCS01a and then GCS01b: a flag that the last was future-dated, and its counter. */
  private static final int AWAITED_SIZE = 1 + 8;

  private final GasProxy proxy;
  private final TariffOrders tariff;
  private final CalendarOrders calendars;
  private final Region awaited;
  private final Address address = new Address();
  private final Message fromMeter = new Message();
  private final Message copy = new Message();
  private final ByteWriter reference = new ByteWriter(Timing.REFERENCE_SIZE);
  private final ByteView view = new ByteView();

  public TapOff(GasProxy proxy) {
    this.proxy = proxy;
    tariff = new TariffOrders(proxy.terms);
    calendars = new CalendarOrders(proxy.terms);
    awaited = proxy.store.region(HubRegion.AWAITED, 2 * AWAITED_SIZE);
  }

  @Override
  public void retrieved(ByteView command) {
    if (address.read(command) && useCaseOf(address.header) != null) {
      proxy.copies.keep(command);
    }
  }

  @Override
  public void notRetrieved() {
    proxy.events.raise(ProxyEvent.COMMAND_NOT_RETRIEVED);
  }

  @Override
  public void overheard(ByteView message) {
    boolean followed =
        !fromMeter.parse(message)
            || (fromMeter.header.kind == Header.ALERT
                ? followAlert(fromMeter.payload)
                : followResponse(fromMeter.header));
    if (!followed) {
      proxy.events.raise(ProxyEvent.TAP_OFF_FAILED);
    }
  }

  @Override
  protected void supersede(Header command, boolean isDated) {
    int at = placeOf(command.messageCode);
    if (at >= 0) {
      tariff.begin(at == 0);
      awaited.putU8(at, isDated ? 1 : 0);
      awaited.putI64(at + 1, command.counter);
    } else if (command.messageCode == GsmeUseCase.GCS05.messageCode()) {
      CalendarOrders.cancel(proxy.terms.nonDisablement);
    }
    proxy.tapped.countChange();
  }

  @Override
  protected int obey(RemoteCommand command, Instruction instruction) {
    switch (command.cluster) {
      case ClusterId.PRICE:
        return tariff.obey(command, instruction);
      case ClusterId.CALENDAR:
        return calendars.obey(command, instruction);
      case ClusterId.PREPAYMENT:
        return ZclStatus.SUCCESS; // The meter pushes these to the mirror.
      case ClusterId.EVENTS:
        proxy.logs.meterEvents.clear();
        return ZclStatus.SUCCESS;
      default:
        return SharedOrders.setText(command, instruction.fields, proxy.terms.details);
    }
  }

  private boolean followResponse(Header response) {
    GbzUseCase useCase = useCaseOf(response);
    if (useCase == null || !proxy.copies.take(response, view)) {
      return true;
    }
    long executedAt = response.time == Header.NO_TIME ? proxy.clock.now() : response.time;
    return copy.parse(view) && replay(useCase, copy, fromMeter.payload, executedAt);
  }

  /**
   * GBCS names only the tariff's alerts here, but GCS05's calendar would never come without its
   * own.
   */
  private boolean followAlert(ByteView alert) {
    if (fromMeter.header.messageCode != GbzAlerts.FUTURE_DATED
        || alert.length() < REFERENCE + Timing.REFERENCE_SIZE
        || alert.u16(ALERT_CODE) != DeviceEvent.FUTURE_DATED_ACTIONED.code()) {
      return true;
    }
    reference.reset().bytes(alert.array(), alert.offset() + REFERENCE, Timing.REFERENCE_SIZE);
    reference.amend(Timing.FRAME_CONTROL, 0); // Not every meter copies the command's.
    proxy.tapped.activate(reference.written(view));
    int at = placeOf(view.u16(0));
    return at < 0 || (awaited.u8(at) != 0 && awaited.i64(at + 1) == view.i64(2));
  }

  private static int placeOf(int messageCode) {
    return messageCode == GsmeUseCase.GCS01a.messageCode()
        ? 0
        : messageCode == GsmeUseCase.GCS01b.messageCode() ? AWAITED_SIZE : -1;
  }

  @Nullable
  private static GbzUseCase useCaseOf(Header header) {
    return UseCase.find(TAPPED, header.messageCode);
  }
}
