package org.refmeter.core.electricity.meter;

import org.refmeter.core.StartUp;
import org.refmeter.core.billing.meter.BillingMeter;
import org.refmeter.core.billing.payment.Bookkeeping;
import org.refmeter.core.billing.price.Currency;
import org.refmeter.core.billing.price.Prices;
import org.refmeter.core.electricity.EnergyRegisters;
import org.refmeter.core.electricity.Esme;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.electricity.history.Billing;
import org.refmeter.core.electricity.history.DailyLogs;
import org.refmeter.core.electricity.history.OperatingTime;
import org.refmeter.core.electricity.history.Profiles;
import org.refmeter.core.electricity.history.RateTotals;
import org.refmeter.core.electricity.history.Snapshot;
import org.refmeter.core.electricity.quality.MaximumDemand;
import org.refmeter.core.electricity.quality.Outages;
import org.refmeter.core.electricity.quality.PowerLog;
import org.refmeter.core.electricity.quality.Voltage;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.electricity.switches.LoadLimit;
import org.refmeter.core.electricity.tariff.RandomisedOffset;
import org.refmeter.core.electricity.tariff.Tariff;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.SecureElement;

/**
 * The electricity meter's one state. The parts are made in the order in which their alarms fire
 * when they are due in the same second: the day's charges come before the snapshots that show them.
 */
public final class Meter extends BillingMeter {
  /**
   * The versions in which the Emergency Credit Balance is the limit while none is owed (ECS04b).
   */
  private static final int SHOWS_UNUSED_EMERGENCY_CREDIT = GbcsVersion.SINCE_V4;

  public final EnergyRegisters energy;
  public final RandomisedOffset randomisedOffset;
  public final Tariff tariff;
  public final LoadLimit loadLimit;
  public final AuxiliarySwitches switches;
  public final PowerLog powerLog;
  public final Voltage voltage;
  public final Outages outages;
  public final MaximumDemand demand;
  public final Snapshot snapshot;
  public final Profiles profiles;
  public final DailyLogs daily;
  public final Billing billing;
  public final Site site;
  public final Metering metering;
  public final RateTotals rateTotals;
  public final OperatingTime operatingTime;

  public Meter(
      Store store,
      Board board,
      SecureElement secureElement,
      Cryptography cryptography,
      long firmwareVersion) {
    super(Esme.KIND, Bookkeeping.DLMS, store, board, secureElement, cryptography, firmwareVersion);
    energy = new EnergyRegisters(store);
    randomisedOffset = new RandomisedOffset(store, scheduler);
    tariff = new Tariff(settings, randomisedOffset, payment);
    loadLimit = new LoadLimit(settings, supply);
    switches = new AuxiliarySwitches(settings, randomisedOffset);
    powerLog = new PowerLog(store);
    events.setPowerLog(powerLog);
    voltage = new Voltage(settings, identity);
    outages = new Outages(settings, identity);
    demand = new MaximumDemand(store, clock);
    snapshot = new Snapshot(identity, energy, tariff, payment.account);
    profiles = new Profiles(settings, energy, demand);
    daily = new DailyLogs(settings, snapshot, energy, payment.settings);
    billing = new Billing(settings, snapshot, tariff, payment);
    site = new Site(store);
    metering = new Metering(board.metrology(identity), this);
    rateTotals = new RateTotals(store, clock, energy, tariff.primary());
    operatingTime = new OperatingTime(store, metering.now());
  }

  @StartUp
  @Override
  public void start() {
    switches.start(identity.version());
    if (identity.version().has(SHOWS_UNUSED_EMERGENCY_CREDIT)) {
      payment.account.showUnused(payment.settings.emergencyCreditLimit.active());
    }
    super.start();
    voltage.start();
    rateTotals.start();
  }

  public Variant variant() {
    return Variant.of(identity);
  }

  @Override
  public Currency currency() {
    return tariff.currency().active();
  }

  @Override
  public long activePrice() {
    return tariff.primary().activePrice();
  }

  @Override
  public Prices standingCharge() {
    return tariff.standingCharge().active();
  }

  @Override
  protected void powerReturned(long lastAlive) {
    outages.powerReturned(lastAlive);
    operatingTime.countOutage();
  }

  @Override
  protected void closeSuppliersAccount() {
    billing.supplierChanged();
  }
}
