package org.refmeter.cosem.esme;

import static org.refmeter.cosem.axdr.DataType.BOOLEAN;
import static org.refmeter.cosem.axdr.DataType.DOUBLE_LONG;
import static org.refmeter.cosem.axdr.DataType.DOUBLE_LONG_UNSIGNED;
import static org.refmeter.cosem.axdr.DataType.LONG_UNSIGNED;
import static org.refmeter.cosem.axdr.DataType.OCTET_STRING;

import java.util.Arrays;
import org.refmeter.core.StartUp;
import org.refmeter.core.billing.calendar.Calendar;
import org.refmeter.core.billing.calendar.SpecialDays;
import org.refmeter.core.billing.household.Details;
import org.refmeter.core.billing.payment.Account;
import org.refmeter.core.billing.payment.Debts;
import org.refmeter.core.billing.payment.PaymentSettings;
import org.refmeter.core.billing.price.Prices;
import org.refmeter.core.billing.supply.Supply;
import org.refmeter.core.electricity.EnergyRegisters;
import org.refmeter.core.electricity.history.Snapshot;
import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.electricity.meter.Site;
import org.refmeter.core.electricity.quality.Peak;
import org.refmeter.core.electricity.quality.Phase;
import org.refmeter.core.electricity.quality.VoltageLimit;
import org.refmeter.core.electricity.switches.LoadLimit;
import org.refmeter.core.electricity.tariff.ElementTariff;
import org.refmeter.core.gbcs.future.FutureDated;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.classes.Charge;
import org.refmeter.cosem.classes.Credit;
import org.refmeter.cosem.classes.Data;
import org.refmeter.cosem.classes.DataProtection;
import org.refmeter.cosem.classes.DisconnectControl;
import org.refmeter.cosem.classes.ExtendedData;
import org.refmeter.cosem.classes.Limiter;
import org.refmeter.cosem.classes.NumberField;
import org.refmeter.cosem.classes.PaymentAccount;
import org.refmeter.cosem.classes.ProfileGeneric;
import org.refmeter.cosem.classes.Register;
import org.refmeter.cosem.classes.RegisterMonitor;
import org.refmeter.cosem.classes.ScriptTable;
import org.refmeter.cosem.classes.SpecialDaysTable;
import org.refmeter.cosem.classes.Units;
import org.refmeter.cosem.xdlms.CosemObject;

/** Makes the instances that the rows of {@link EsmeObject} call for, each a view of one meter. */
@StartUp
final class Views extends ControllerViews {

  // Short names for the parts that many rows are views of.
  final Meter meter;
  final Values values;
  final ElementTariff primary;
  final ElementTariff secondary;
  final PaymentSettings payment;
  final Debts debts;
  final LoadLimit limit;
  final Details details;

  private final CosemObject[] made = new CosemObject[EsmeObject.values().length];

  private Views(Meter meter) {
    super(meter, meter.randomisedOffset, meter.switches);
    this.meter = meter;
    values = new Values(meter);
    primary = meter.tariff.primary();
    secondary = meter.tariff.secondary();
    payment = meter.payment.settings;
    debts = meter.payment.debts;
    limit = meter.loadLimit;
    details = meter.details;
  }

  /** Every object, in the order of the table. The store must be open: the variant shapes some. */
  static CosemObject[] of(Meter meter) {
    Views views = new Views(meter);
    for (EsmeObject object : EsmeObject.values()) {
      views.made[object.ordinal()] = object.binding.bind(views);
    }
    return views.made;
  }

  CosemObject protection(EsmeObject[] objects) {
    DataProtection.Source[] sources = new DataProtection.Source[objects.length];
    for (int i = 0; i < sources.length; i++) {
      sources[i] =
          new DataProtection.Source(
              objects[i].classId(), objects[i].obis(), made[objects[i].ordinal()]);
    }
    return new DataProtection(sources);
  }

  // Single values.

  CosemObject futureDated(DataType type, FutureDated<Amount> setting, long least) {
    NumberField field = new NumberField(type, setting, least);
    return new ExtendedData(setting.activation(), field, field);
  }

  /** Money that cannot be negative, such as a limit. */
  CosemObject sum(FutureDated<Amount> setting) {
    return futureDated(DOUBLE_LONG, setting, 0);
  }

  /** A level of the balance, which can. */
  CosemObject level(FutureDated<Amount> setting) {
    return futureDated(DOUBLE_LONG, setting, Integer.MIN_VALUE);
  }

  CosemObject energy(int unit, EnergyRegisters.Register register) {
    return new Register(0, unit, out -> out.doubleLongUnsigned(meter.energy.read(register)));
  }

  CosemObject resetTime(Peak peak) {
    return new Data(out -> out.dateTime(peak.resetTime()));
  }

  @Override
  CosemObject tamperState() {
    return number(DataType.BOOLEAN, meter.tamper.locksSupply);
  }

  @Override
  CosemObject variant() {
    return new Data(out -> out.identifier(1, meter.variant().letter()));
  }

  CosemObject prices(ElementTariff tariff) {
    return new Charge(tariff.prices(), tariff.pricesAlone(), tariff.element());
  }

  CosemObject standingCharge() {
    return new Charge(meter.tariff.standingCharge(), meter.tariff.standingChargeAlone(), null);
  }

  CosemObject importMpans() {
    return text(OCTET_STRING, meter.site.importMpans, (values.isTwin() ? 2 : 1) * Site.MPAN_LENGTH);
  }

  // Logs.

  /** A log of the time and some unsigned values. */
  ProfileGeneric log(Ring ring, int values) {
    DataType[] columns = new DataType[1 + values];
    Arrays.fill(columns, DOUBLE_LONG_UNSIGNED);
    return new ProfileGeneric(ring, columns);
  }

  CosemObject registersLog(Ring ring) {
    return snapshots(ring, true, false);
  }

  CosemObject balancesLog(Ring ring) {
    return snapshots(ring, false, true);
  }

  CosemObject changesLog() {
    return snapshots(meter.billing.changes, true, true);
  }

  private CosemObject snapshots(Ring ring, boolean registers, boolean balances) {
    ByteWriter description = new ByteWriter(Snapshot.MAX_DESCRIPTION);
    int rowSize = meter.snapshot.describe(registers, balances, description);
    return new ProfileGeneric(ring, description.written(new ByteView()), rowSize);
  }

  CosemObject powerLog() {
    return new ProfileGeneric(meter.powerLog.entries, TIME, LONG_UNSIGNED, DOUBLE_LONG_UNSIGNED);
  }

  // Tariff and payment.

  CosemObject currency() {
    return new ExtendedData(
        meter.tariff.currency().activation(), values::writeCurrency, values::readCurrency);
  }

  CosemObject specialDays(ElementTariff tariff) {
    return new SpecialDaysTable(tariff.specialDays(), SpecialDays.MAX_ENTRIES);
  }

  CosemObject schedule(Calendar calendar, long scriptTable) {
    return schedule(calendar, scriptTable, calendar.schedule.active().capacity());
  }

  CosemObject thresholds(int band) {
    return new RegisterMonitor(meter.tariff.thresholds(), band - 1);
  }

  /** The type is unsigned, so a negative price reads as nothing. */
  CosemObject activePrice(ElementTariff tariff) {
    return new Register(
        Prices.MILLIPENCE_SCALE,
        Units.OTHER,
        out -> out.doubleLongUnsigned(Math.max(0, Math.min(0xFFFFFFFFL, tariff.activePrice()))));
  }

  CosemObject account() {
    return new PaymentAccount(payment, values.isTwin());
  }

  CosemObject credit(Account.Balance balance) {
    return new Credit(meter.payment, balance);
  }

  /** ECS05's is the one script of this table that a command can run. */
  CosemObject tariffScripts() {
    return new ScriptTable(script -> primary.registers().resetBlockCounters());
  }

  // The supply.

  CosemObject supplyScripts() {
    return new ScriptTable(script -> Scripts.runOnSupply(script, meter.supply));
  }

  CosemObject loadLimiter() {
    return new Limiter(
        limit.watts.active(), limit.seconds.active(), limit.restorationSeconds.active());
  }

  // Voltage, by limit or by phase.

  CosemObject limiter(VoltageLimit voltage) {
    return new Limiter(voltage.volts, voltage.seconds, voltage.seconds);
  }

  CosemObject voltageLog(int phase) {
    Phase voltage = meter.voltage.phase(phase);
    return log(voltage.log, 1)
        .pacedBy(
            out -> out.doubleLongUnsigned(voltage.period()), in -> Values.readPeriod(in, voltage));
  }

  CosemObject underVolts(int phase) {
    return number(DOUBLE_LONG_UNSIGNED, meter.voltage.phase(phase).underVolts);
  }

  CosemObject overVolts(int phase) {
    return number(DOUBLE_LONG_UNSIGNED, meter.voltage.phase(phase).overVolts);
  }

  CosemObject underCounter(int phase) {
    return new Register(meter.voltage.phase(phase).underCounter);
  }

  CosemObject overCounter(int phase) {
    return new Register(meter.voltage.phase(phase).overCounter);
  }

  // Auxiliary switches, by number.

  CosemObject switchId(int number) {
    Amount id = meter.switches.get(number).entityId;
    return new Data(out -> out.identifier(8, id.get()), in -> Values.readEntityId(id, in));
  }

  CosemObject closeMinutes(int number) {
    return number(LONG_UNSIGNED, meter.switches.get(number).closeMinutes);
  }

  CosemObject openMinutes(int number) {
    return number(LONG_UNSIGNED, meter.switches.get(number).openMinutes);
  }

  CosemObject switchState(int number) {
    return new DisconnectControl(
        () -> meter.switches.isClosed(number) ? Supply.State.ENABLED : Supply.State.DISABLED);
  }

  CosemObject followsBoost(int number) {
    return number(BOOLEAN, meter.switches.get(number).followsBoost);
  }
}
