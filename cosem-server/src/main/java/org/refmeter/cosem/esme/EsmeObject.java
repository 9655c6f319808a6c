package org.refmeter.cosem.esme;

import static org.refmeter.cosem.esme.Rights.ACB;
import static org.refmeter.cosem.esme.Rights.ANY_PARTY;
import static org.refmeter.cosem.esme.Rights.NETWORK_OPERATOR;
import static org.refmeter.cosem.esme.Rights.SUPPLIER;
import static org.refmeter.cosem.esme.Rights.invoke;
import static org.refmeter.cosem.esme.Rights.read;
import static org.refmeter.cosem.esme.Rights.write;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.credentials.Role;
import org.refmeter.core.payment.Account;
import org.refmeter.core.tariff.Element;
import org.refmeter.core.tariff.Prices;
import org.refmeter.cosem.classes.ActivityCalendar;
import org.refmeter.cosem.classes.Charge;
import org.refmeter.cosem.classes.Clock;
import org.refmeter.cosem.classes.Data;
import org.refmeter.cosem.classes.DataProtection;
import org.refmeter.cosem.classes.ExtendedData;
import org.refmeter.cosem.classes.Register;
import org.refmeter.cosem.classes.RegisterMonitor;
import org.refmeter.cosem.classes.ScriptTable;
import org.refmeter.cosem.classes.SpecialDaysTable;
import org.refmeter.cosem.classes.Units;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Obis;
import org.refmeter.cosem.xdlms.Service;

/**
 * The object table. A row is a class, an OBIS code, the SMETS name, the view of the meter behind
 * it, and who may do what. An object with no rights is reached only through a Data Protection
 * object.
 */
@SuppressWarnings("ImmutableEnumChecker") // Arrays stand in for immutable lists, which CLDC lacks.
public enum EsmeObject {
  // spotless:off
  // The meter.
  CLOCK(8, "0-0:1.0.0.255", "Time", v -> new Clock(v.meter.clock, v.meter.timeSync),
      read(SUPPLIER, 2, 4), write(SUPPLIER, 9), invoke(SUPPLIER, 4, 5)),
  FIRMWARE_VERSION(1, "0-0:0.2.1.255", "FirmwareVersion", v -> new Data(v.values::writeFirmwareVersion),
      read(ANY_PARTY, 2)),
  TENANCY_DATE(1, "0-0:94.44.3.2", "RestrictDataDateTime",
      v -> new Data(v.values::writeTenancyDate, v.values::readTenancyDate), write(SUPPLIER, 2)),
  SECURITY_LOG(7, "0-0:99.98.1.255", "SecurityLog", Views::securityLog, read(ANY_PARTY, 2)),

  // Consumption, which is sensitive.
  IMPORT_REGISTERS(1, "0-0:94.44.34.10", "ImportRegisterCollection",
      v -> new Data(v.values::writeImportRegisters)),
  RATE_REGISTERS(1, "0-0:94.44.34.1", "TariffTOURegisterCollection",
      v -> new Data(v.values::writeRateRegisters)),
  BLOCK_REGISTERS(1, "0-0:94.44.34.2", "TariffBlockTOURegisterCollection",
      v -> new Data(v.values::writeBlockRegisters)),
  IMPORT_PROFILE(7, "0-0:99.1.0.255", "ProfileDataLog(ActiveEnergyImportedInPeriod)", Views::importProfile),
  PROTECTED_IMPORT_REGISTERS("0-0:43.2.8.255", IMPORT_REGISTERS, SUPPLIER | NETWORK_OPERATOR),
  PROTECTED_RATE_REGISTERS("0-0:43.2.9.255", RATE_REGISTERS, SUPPLIER | NETWORK_OPERATOR),
  PROTECTED_BLOCK_REGISTERS("0-0:43.2.10.255", BLOCK_REGISTERS, SUPPLIER | NETWORK_OPERATOR),
  PROTECTED_IMPORT_PROFILE("0-0:43.2.7.255", IMPORT_PROFILE, ANY_PARTY),

  // The tariff's calendar.
  TARIFF_SCRIPTS(9, "0-0:10.0.100.255", "TariffBlockCounterMatrix",
      v -> new ScriptTable(EsmeObject.RESET_BLOCK_COUNTERS, v.primary.registers()::resetBlockCounters),
      invoke(SUPPLIER, 1)),
  TARIFF_CALENDAR(20, "0-0:13.0.0.255", "TariffSwitchingTable",
      v -> new ActivityCalendar(v.primary, TARIFF_SCRIPTS.obis),
      read(SUPPLIER | ACB, 3, 4, 5), write(SUPPLIER, 7, 8, 9, 10)),
  SPECIAL_DAYS(11, "0-0:11.0.0.255", "TariffSwitchingTable(SpecialDays)",
      v -> new SpecialDaysTable(v.primary.specialDays()), read(SUPPLIER | ACB, 2)),
  NEXT_SPECIAL_DAYS(11, "0-1:11.0.0.255", "TariffSwitchingTable(SpecialDays)",
      v -> new SpecialDaysTable(v.primary.specialDays()), write(SUPPLIER, 2)),
  SPECIAL_DAYS_ACTIVATION(9000, "0-0:94.44.128.29", "TariffSwitchingTable(SpecialDays)",
      v -> new ExtendedData(v.primary.specialDays().activation()), write(SUPPLIER, 6)),

  // Its blocks, by band.
  THRESHOLDS_1("0-0:16.0.11.255", 1, read(SUPPLIER | ACB, 2)),
  THRESHOLDS_2("0-0:16.0.12.255", 2, read(SUPPLIER | ACB, 2)),
  THRESHOLDS_3("0-0:16.0.13.255", 3, read(SUPPLIER | ACB, 2)),
  THRESHOLDS_4("0-0:16.0.14.255", 4, read(SUPPLIER | ACB, 2)),
  THRESHOLDS_5("0-0:16.0.15.255", 5, read(SUPPLIER | ACB, 2)),
  THRESHOLDS_6("0-0:16.0.16.255", 6, read(SUPPLIER | ACB, 2)),
  THRESHOLDS_7("0-0:16.0.17.255", 7, read(SUPPLIER | ACB, 2)),
  THRESHOLDS_8("0-0:16.0.18.255", 8, read(SUPPLIER | ACB, 2)),
  NEXT_THRESHOLDS_1("0-0:16.1.11.255", 1, write(SUPPLIER, 2)),
  NEXT_THRESHOLDS_2("0-0:16.1.12.255", 2, write(SUPPLIER, 2)),
  NEXT_THRESHOLDS_3("0-0:16.1.13.255", 3, write(SUPPLIER, 2)),
  NEXT_THRESHOLDS_4("0-0:16.1.14.255", 4, write(SUPPLIER, 2)),
  NEXT_THRESHOLDS_5("0-0:16.1.15.255", 5, write(SUPPLIER, 2)),
  NEXT_THRESHOLDS_6("0-0:16.1.16.255", 6, write(SUPPLIER, 2)),
  NEXT_THRESHOLDS_7("0-0:16.1.17.255", 7, write(SUPPLIER, 2)),
  NEXT_THRESHOLDS_8("0-0:16.1.18.255", 8, write(SUPPLIER, 2)),
  THRESHOLDS_ACTIVATION(9000, "0-0:63.1.1.255", "TariffThresholdMatrix",
      v -> new ExtendedData(v.meter.tariff.thresholds().activation()), write(SUPPLIER, 6)),

  // Its prices.
  CURRENCY(9000, "0-0:94.44.2.0", "CurrencyUnit", Views::currency,
      read(SUPPLIER | ACB, 2), write(SUPPLIER, 4, 6)),
  STANDING_CHARGE(113, "0-0:19.20.4.255", "StandingCharge", v -> new Charge(v.meter.tariff.standingCharge(), null),
      read(SUPPLIER | ACB, 5), write(SUPPLIER, 6, 7)),
  PRICES(113, "0-0:19.20.0.255", "TariffBlockPriceMatrixTOU", v -> new Charge(v.primary.prices(), Element.PRIMARY),
      read(SUPPLIER | ACB, 5), write(SUPPLIER, 6, 7)),
  ACTIVE_PRICE(3, "0-0:94.44.1.7", "PrimaryActiveTariffPrice",
      v -> new Register(Prices.MILLIPENCE_SCALE, Units.OTHER, v.values::writeActivePrice),
      read(SUPPLIER | ACB, 2, 3)),

  // Money.
  METER_BALANCE(112, "0-0:19.10.0.255", "MeterBalance", v -> v.credit(Account.Balance.METER),
      read(SUPPLIER, 2), invoke(SUPPLIER, 2)),
  EMERGENCY_CREDIT(112, "0-0:19.10.1.255", "EmergencyCreditBalance", v -> v.credit(Account.Balance.EMERGENCY_CREDIT),
      invoke(SUPPLIER, 2)),
  ACCUMULATED_DEBT(112, "0-0:19.10.2.255", "AccumulatedDebtRegister", v -> v.credit(Account.Balance.ACCUMULATED_DEBT),
      invoke(SUPPLIER, 2));
  // spotless:on

  /** The script of {@link #TARIFF_SCRIPTS} that ECS05 runs. */
  public static final int RESET_BLOCK_COUNTERS = 99;

  /** Makes a row's instance. */
  @StartUp
  interface Binding {
    CosemObject bind(Views views);
  }

  final Binding binding;
  private final int classId;
  private final long obis;
  private final String smetsName;
  private final Rights[] rights;
  private final @Nullable EsmeObject protects;

  EsmeObject(int classId, String obis, String smetsName, Binding binding, Rights... rights) {
    this(classId, obis, smetsName, binding, rights, null);
  }

  /** The Data Protection object through which some roles read another object. */
  EsmeObject(String obis, EsmeObject source, int roles) {
    this(
        DataProtection.CLASS_ID,
        obis,
        source.smetsName,
        v -> v.protection(source),
        new Rights[] {invoke(roles, 1)},
        source);
  }

  /** The thresholds of a band, which is numbered from 1. */
  EsmeObject(String obis, int band, Rights rights) {
    this(
        21,
        obis,
        "TariffThresholdMatrixBlocks[1to3]TOU[" + band + "]",
        v -> new RegisterMonitor(v.meter.tariff.thresholds(), band - 1),
        rights);
  }

  EsmeObject(
      int classId,
      String obis,
      String smetsName,
      Binding binding,
      Rights[] rights,
      @Nullable EsmeObject protects) {
    this.classId = classId;
    this.obis = Obis.of(obis);
    this.smetsName = smetsName;
    this.binding = binding;
    this.rights = rights;
    this.protects = protects;
  }

  public int classId() {
    return classId;
  }

  public long obis() {
    return obis;
  }

  public String smetsName() {
    return smetsName;
  }

  /** For a Data Protection object, the one whose attribute it returns. */
  @Nullable
  public EsmeObject protects() {
    return protects;
  }

  public boolean allows(Role role, Service service, int member) {
    for (Rights granted : rights) {
      if (granted.allow(role, service, member)) {
        return true;
      }
    }
    return false;
  }
}
