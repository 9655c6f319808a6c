package org.refmeter.core.gas.meter;

import org.refmeter.core.billing.meter.BillingMeter;
import org.refmeter.core.billing.payment.PaymentSettings;
import org.refmeter.core.billing.price.Currency;
import org.refmeter.core.billing.price.Prices;
import org.refmeter.core.gas.GasRegion;
import org.refmeter.core.gas.Gsme;
import org.refmeter.core.gas.command.Keypads;
import org.refmeter.core.gas.history.GasLogs;
import org.refmeter.core.gas.history.NetworkSampling;
import org.refmeter.core.gas.port.GasBoard;
import org.refmeter.core.gas.tariff.GasCalendar;
import org.refmeter.core.gas.tariff.GasTariff;
import org.refmeter.core.gas.terms.GasTerms;
import org.refmeter.core.gas.valve.Conditions;
import org.refmeter.core.gas.valve.FlowCheck;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.platform.store.Text;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.SecureElement;

/**
 * The gas meter's one state. The parts are made in the order in which their alarms fire when they
 * are due in the same second: the day's charges come before the snapshots that show them.
 */
public final class GasMeter extends BillingMeter {
  private static final int MAX_MPRN = 10;

  public final GasTariff tariff;
  public final GasCalendar nonDisablement;
  public final GasLogs logs;
  public final GasTerms terms;
  public final NetworkSampling sampling;
  public final FlowCheck flowCheck;
  public final Conditions conditions;
  public final Keypads keypads;

  /** The Meter Point Reference Number. */
  public final Text mprn;

  public GasMeter(
      Store store,
      GasBoard board,
      SecureElement secureElement,
      Cryptography cryptography,
      long firmwareVersion) {
    super(Gsme.KIND, Gsme.BOOKS, store, board, secureElement, cryptography, firmwareVersion);
    tariff = new GasTariff(settings, payment);
    nonDisablement = new GasCalendar(settings, GasRegion.NON_DISABLEMENT_CALENDAR);
    logs = new GasLogs(settings, tariff, payment);
    terms =
        new GasTerms(
            clock, tariff, nonDisablement, logs.billingCalendar, logs.blockCalendar, details);
    sampling = new NetworkSampling(settings, tariff.registers);
    flowCheck = new FlowCheck(store, supply, tariff.registers, events);
    conditions = new Conditions(store, board, supply, tamper, events);
    keypads = new Keypads(store, deviceLog);
    mprn = new Text(store, GasRegion.MPRN, MAX_MPRN);

    PaymentSettings money = payment.settings;
    money.setNonDisablement(() -> nonDisablement.valueNow() != 0);
    // ZigBee sets each of these pairs with one command.
    money.mode.activation().lead(money.disablementThreshold.activation());
    money.emergencyCreditLimit.activation().lead(money.emergencyCreditThreshold.activation());
    money.maximumBalance.activation().lead(money.maximumTopUp.activation());
  }

  @Override
  public Currency currency() {
    return terms.currency();
  }

  @Override
  public long activePrice() {
    return tariff.activePrice();
  }

  @Override
  public Prices standingCharge() {
    return terms.standingCharge();
  }

  @Override
  protected void powerReturned(long lastAlive) {
    conditions.powerReturned();
  }

  @Override
  protected void closeSuppliersAccount() {
    logs.supplierChanged();
  }
}
