package org.refmeter.core.gas.history;

import org.refmeter.core.billing.BillingEvent;
import org.refmeter.core.billing.payment.Payment;
import org.refmeter.core.gas.GasRegion;
import org.refmeter.core.gas.tariff.GasRegisters;
import org.refmeter.core.gas.tariff.GasTariff;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.clock.Periodic;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.platform.time.Dates;

/** The profile, the daily logs and the billing logs (GBCS 10.4.2). */
public final class GasLogs {
  public static final int HALF_HOUR = 30 * 60;
  public static final int PROFILE_ENTRIES = 19_056;

  public static final int DAYS = 31;
  public static final int BILLS = 12;

  /** The end of the half hour and its litres, four bytes each. */
  public final Ring profile;

  // Each of these holds rows of GasSnapshot.
  public final Ring dailyReads;
  public final Ring dailyBalances;
  public final Ring bills;

  /** Apart from the bills, so that changes of price cannot push one out. */
  public final Ring changes;

  public final Cycle billingCalendar;
  public final Cycle blockCalendar;

  private final GasRegisters registers;
  private final Payment payment;
  private final DeviceClock clock;
  private final Events events;
  private final Amount atLastHalfHour;
  private final ByteWriter row = new ByteWriter(GasSnapshot.SIZE);
  private final ByteView view = new ByteView();

  public GasLogs(Activation.Context context, GasTariff tariff, Payment payment) {
    this.payment = payment;
    registers = tariff.registers;
    clock = context.clock;
    events = context.events;
    Store store = context.store;
    profile = store.ring(GasRegion.PROFILE, 8, PROFILE_ENTRIES);
    dailyReads = store.ring(GasRegion.DAILY_READS, GasSnapshot.SIZE, DAYS);
    dailyBalances = store.ring(GasRegion.DAILY_BALANCES, GasSnapshot.SIZE, DAYS);
    bills = store.ring(GasRegion.BILLS, GasSnapshot.SIZE, BILLS);
    changes = store.ring(GasRegion.CHANGES, GasSnapshot.SIZE, BILLS);
    atLastHalfHour = new Amount(store, GasRegion.HALF_HOUR_START, 0);
    context.scheduler.add(
        new Periodic(
            store,
            GasRegion.HALF_HOURS,
            clock,
            HALF_HOUR,
            Periodic.Missed.SKIP,
            this::halfHourEnded));
    context.scheduler.add(
        new Periodic(
            store,
            GasRegion.DAYS,
            clock,
            Dates.SECONDS_PER_DAY,
            Periodic.Missed.SKIP,
            this::dayEnded));
    // In this order, so that a bill shows the block counters before they are reset.
    billingCalendar = new Cycle(context, GasRegion.BILLING_CALENDAR, this::billEnded);
    blockCalendar =
        new Cycle(context, GasRegion.BLOCK_CALENDAR, time -> registers.resetBlockCounters());
    tariff
        .withTariff
        .prices
        .activation()
        .setOwner(() -> log(changes, clock.now(), GasSnapshot.TARIFF));
    payment.settings.mode.activation().setOwner(() -> log(changes, clock.now(), GasSnapshot.MODE));
  }

  public long litresAtLastHalfHour() {
    return atLastHalfHour.get();
  }

  /** GBCS 13.3.5.10. */
  public void supplierChanged() {
    log(changes, clock.now(), GasSnapshot.SUPPLIER);
    registers.resetBlockCounters();
  }

  private void halfHourEnded(long endUtc) {
    profile.begin().u32(endUtc).u32(registers.litres() - atLastHalfHour.get());
    profile.append();
    atLastHalfHour.set(registers.litres());
  }

  private void dayEnded(long midnight) {
    log(dailyReads, midnight, GasSnapshot.DAILY);
    if (payment.settings.isPrepayment()) {
      log(dailyBalances, midnight, GasSnapshot.DAILY);
    }
  }

  private void billEnded(long endUtc) {
    events.raise(BillingEvent.BILLING_LOG_UPDATED, log(bills, endUtc, GasSnapshot.BILL));
  }

  private ByteView log(Ring log, long time, int cause) {
    long id = 1 + dailyReads.end() + dailyBalances.end() + bills.end() + changes.end();
    GasSnapshot.write(time, id, cause, registers, payment.account, row.reset());
    log.begin().bytes(row.written(view));
    log.append();
    return view;
  }
}
