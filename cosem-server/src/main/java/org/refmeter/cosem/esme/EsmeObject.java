package org.refmeter.cosem.esme;

import static org.refmeter.cosem.axdr.DataType.BOOLEAN;
import static org.refmeter.cosem.axdr.DataType.DOUBLE_LONG;
import static org.refmeter.cosem.axdr.DataType.DOUBLE_LONG_UNSIGNED;
import static org.refmeter.cosem.axdr.DataType.LONG_UNSIGNED;
import static org.refmeter.cosem.gbcs.Rights.ACB;
import static org.refmeter.cosem.gbcs.Rights.ANY_PARTY;
import static org.refmeter.cosem.gbcs.Rights.LOAD_CONTROLLER;
import static org.refmeter.cosem.gbcs.Rights.NETWORK_OPERATOR;
import static org.refmeter.cosem.gbcs.Rights.SUPPLIER;
import static org.refmeter.cosem.gbcs.Rights.invoke;
import static org.refmeter.cosem.gbcs.Rights.read;
import static org.refmeter.cosem.gbcs.Rights.write;

import org.refmeter.core.StartUp;
import org.refmeter.core.billing.payment.Account.Balance;
import org.refmeter.core.electricity.EnergyRegisters;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.event.EventSettings.Map;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.classes.ActivityCalendar;
import org.refmeter.cosem.classes.Clock;
import org.refmeter.cosem.classes.Data;
import org.refmeter.cosem.classes.DataProtection;
import org.refmeter.cosem.classes.DebtCharge;
import org.refmeter.cosem.classes.DisconnectControl;
import org.refmeter.cosem.classes.ExtendedRegister;
import org.refmeter.cosem.classes.Register;
import org.refmeter.cosem.classes.ScheduleTable;
import org.refmeter.cosem.classes.ScriptTable;
import org.refmeter.cosem.classes.SingleActionSchedule;
import org.refmeter.cosem.classes.TokenGateway;
import org.refmeter.cosem.classes.Units;
import org.refmeter.cosem.gbcs.DeviceViews;
import org.refmeter.cosem.gbcs.ObjectRow;
import org.refmeter.cosem.gbcs.Rights;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Obis;
import org.refmeter.cosem.xdlms.Service;

/**
 * The object table. A row is a class, an OBIS code, the SMETS name, the view of the meter behind
 * it, and who may do what. An object with no rights is reached only through a Data Protection
 * object.
 */
@SuppressWarnings("ImmutableEnumChecker") // Arrays stand in for immutable lists, which CLDC lacks.
public enum EsmeObject implements ObjectRow {
  // spotless:off
  // The meter.
  CLOCK(8, "0-0:1.0.0.255", "Time", both(v -> new Clock(v.device.clock, v.device.timeSync)), read(SUPPLIER, 2, 4),
      write(SUPPLIER, 9), invoke(SUPPLIER, 4, 5)),
  FIRMWARE_VERSION(1, "0-0:0.2.1.255", "FirmwareVersion", both(v -> DeviceViews.firmwareVersion(v.device)), read(ANY_PARTY, 2)),
  METER_VARIANT(1, "0-0:96.1.2.255", "MeterVariant", both(ControllerViews::variant), read(ANY_PARTY, 2)),
  MODEL_TYPE(1, "0-0:96.1.4.255", "ModelType", both(v -> DeviceViews.model(v.device)),
      read(ANY_PARTY, 2)),
  MANUFACTURER(1, "0-0:96.1.6.255", "ManufacturerIdentifier", both(v -> DeviceViews.manufacturer()),
      read(ANY_PARTY, 2)),
  RANDOMISED_OFFSET(1, "0-0:94.44.0.0", "RandomisedOffset", both(ControllerViews::offset), read(ANY_PARTY, 2)),
  OFFSET_LIMIT(1, "0-0:94.44.0.1", "RandomisedOffsetLimit", both(ControllerViews::offsetLimit), read(ANY_PARTY, 2), write(SUPPLIER, 2)),
  OFFSET_NUMBER(1, "0-0:94.44.0.2", "RandomisedOffsetNumber", both(ControllerViews::offsetNumber), read(ANY_PARTY, 2)),

  // What it shows the household.
  PRIVACY_PIN(1, "0-0:94.44.3.1", "DisablePrivacyPinProtection",
      v -> new Data(AxdrWriter::nullData, v.values::readNoPin), write(SUPPLIER, 2)),
  TENANCY_DATE(1, "0-0:94.44.3.2", "RestrictDataDateTime",
      v -> new Data(v.values::writeTenancyDate, v.values::readTenancyDate), write(SUPPLIER, 2)),
  SUPPLIER_MESSAGE(1, "0-2:96.13.1.255", "SupplierMessage", v -> v.text(v.details.message), write(SUPPLIER, 2)),
  SUPPLIER_TELEPHONE(9000, "0-0:96.13.0.255", "ContactDetails(telephone)", v -> v.text(v.details.supplierTelephone),
      write(SUPPLIER, 2)),
  SUPPLIER_NAME(9000, "0-0:96.13.1.255", "ContactDetails(name)", v -> v.text(v.details.supplierName),
      write(SUPPLIER, 2)),
  CUSTOMER_NUMBER(1, "0-3:96.13.1.255", "CustomerIdentificationNumber", v -> v.text(v.details.customerNumber),
      write(ACB, 2)),
  IMPORT_MPANS(1, "0-0:94.44.34.11", "MeterPointAdministrationNumber", Views::importMpans, read(ANY_PARTY, 2),
      write(SUPPLIER, 2)),
  EXPORT_MPAN(1, "1-0:0.0.2.255", "MeterPointAdministrationNumber(Export)", v -> v.text(v.meter.site.exportMpan),
      read(ANY_PARTY, 2), write(ACB, 2)),
  POWER_THRESHOLDS(21, "0-0:16.0.0.255", "PowerThresholds",
      v -> new Data(v.values::writePowerThresholds, v.values::readPowerThresholds), read(SUPPLIER | ACB, 2),
      write(SUPPLIER, 2)),

  // Events. One object changes a setting, and another reads it.
  SECURITY_LOG(7, "0-0:99.98.1.255", "SecurityLog", both(v -> DeviceViews.securityLog(v.device)), read(ANY_PARTY, 2)),
  EVENT_LOG(7, "0-0:99.98.0.255", "EventLog", both(ControllerViews::eventLog), read(ANY_PARTY, 2), invoke(SUPPLIER, 1)),
  POWER_LOG(7, "0-0:99.98.4.255", "PowerEventLog", Views::powerLog, read(ANY_PARTY, 2)),
  CHANGE_SUPPLIER_ALERTS(1, "0-30:97.98.11.255", "EventSettings(WAN alerts)", both(v -> v.eventSettings(Map.SUPPLIER_ALERTS)),
      write(SUPPLIER, 2)),
  SUPPLIER_ALERTS(1, "0-30:97.98.15.255", "EventSettings(WAN alerts)", both(v -> v.eventSettings(Map.SUPPLIER_ALERTS)),
      read(SUPPLIER, 2)),
  CHANGE_SUPPLIER_HAN(1, "0-30:97.98.12.255", "EventSettings(HAN sharing)", both(v -> v.eventSettings(Map.SUPPLIER_HAN)),
      write(SUPPLIER, 2)),
  SUPPLIER_HAN(1, "0-30:97.98.16.255", "EventSettings(HAN sharing)", both(v -> v.eventSettings(Map.SUPPLIER_HAN)),
      read(SUPPLIER, 2)),
  CHANGE_SUPPLIER_ALARMS(1, "0-30:97.98.13.255", "EventSettings(alarms)", both(v -> v.eventSettings(Map.SUPPLIER_ALARMS)),
      write(SUPPLIER, 2)),
  SUPPLIER_ALARMS(1, "0-30:97.98.17.255", "EventSettings(alarms)", both(v -> v.eventSettings(Map.SUPPLIER_ALARMS)),
      read(SUPPLIER, 2)),
  CHANGE_SUPPLIER_LOG(1, "0-30:97.98.14.255", "EventSettings(logging)", both(v -> v.eventSettings(Map.SUPPLIER_LOG)),
      write(SUPPLIER, 2)),
  SUPPLIER_LOG(1, "0-30:97.98.18.255", "EventSettings(logging)", both(v -> v.eventSettings(Map.SUPPLIER_LOG)),
      read(SUPPLIER, 2)),
  CHANGE_NETWORK_ALERTS(1, "0-33:97.98.11.255", "EventSettings(WAN alerts)", v -> v.eventSettings(Map.NETWORK_ALERTS),
      write(NETWORK_OPERATOR, 2)),
  NETWORK_ALERTS(1, "0-33:97.98.15.255", "EventSettings(WAN alerts)", v -> v.eventSettings(Map.NETWORK_ALERTS),
      read(NETWORK_OPERATOR, 2)),
  CHANGE_NETWORK_LOG(1, "0-33:97.98.14.255", "EventSettings(logging)", v -> v.eventSettings(Map.NETWORK_LOG),
      write(NETWORK_OPERATOR, 2)),
  NETWORK_LOG(1, "0-33:97.98.18.255", "EventSettings(logging)", v -> v.eventSettings(Map.NETWORK_LOG),
      read(NETWORK_OPERATOR, 2)),

  // Consumption and money, which are sensitive.
  IMPORT_REGISTERS(1, "0-0:94.44.34.10", "ImportRegisterCollection", v -> new Data(v.values::writeImportRegisters)),
  RATE_REGISTERS(1, "0-0:94.44.34.1", "TariffTOURegisterCollection", v -> new Data(v.values::writeRateRegisters)),
  BLOCK_REGISTERS(1, "0-0:94.44.34.2", "TariffBlockTOURegisterCollection",
      v -> new Data(v.values::writeBlockRegisters)),
  PREPAYMENT_BALANCES(1, "0-0:94.44.34.30", "PrepaymentBalanceCollection",
      v -> new Data(v.values::writePrepaymentBalances)),
  IMPORT_PROFILE(7, "0-0:99.1.0.255", "ProfileDataLog(ActiveEnergyImportedInPeriod)",
      v -> v.log(v.meter.profiles.activeImport, v.values.isTwin() ? 2 : 1)),
  DAILY_CONSUMPTION(7, "0-0:99.1.3.255", "DailyConsumptionLog", v -> v.log(v.meter.daily.consumption, 1)),
  DAILY_READS(7, "0-0:98.1.9.255", "DailyReadLog", v -> v.registersLog(v.meter.daily.registers)),
  DAILY_BALANCES(7, "0-0:98.1.8.255", "PrepaymentDailyReadLog", v -> v.balancesLog(v.meter.daily.balances)),
  BILLING_READS(7, "0-0:98.1.0.255", "BillingDataLog(BillingCalendar)", v -> v.registersLog(v.meter.billing.registers)),
  BILLING_BALANCES(7, "0-0:98.1.1.255", "BillingDataLog(BillingCalendarFinancial)",
      v -> v.balancesLog(v.meter.billing.balances)),
  CHANGE_READS(7, "0-0:98.1.2.255", "BillingDataLog(PaymentModeOrTariff)", Views::changesLog),
  PROTECTED_PREPAYMENT_BALANCES("0-0:43.2.1.255", SUPPLIER, PREPAYMENT_BALANCES),
  PROTECTED_BILLING_READS("0-0:43.2.2.255", SUPPLIER | ACB, BILLING_READS, BILLING_BALANCES),
  PROTECTED_CHANGE_READS("0-0:43.2.3.255", SUPPLIER | ACB, CHANGE_READS),
  PROTECTED_DAILY_CONSUMPTION("0-0:43.2.4.255", ANY_PARTY, DAILY_CONSUMPTION),
  PROTECTED_DAILY_READS("0-0:43.2.5.255", SUPPLIER | ACB, DAILY_READS),
  PROTECTED_DAILY_BALANCES("0-0:43.2.6.255", SUPPLIER | ACB, DAILY_BALANCES),
  PROTECTED_IMPORT_PROFILE("0-0:43.2.7.255", ANY_PARTY, IMPORT_PROFILE),
  PROTECTED_IMPORT_REGISTERS("0-0:43.2.8.255", SUPPLIER | NETWORK_OPERATOR, IMPORT_REGISTERS),
  PROTECTED_RATE_REGISTERS("0-0:43.2.9.255", SUPPLIER | NETWORK_OPERATOR, RATE_REGISTERS),
  PROTECTED_BLOCK_REGISTERS("0-0:43.2.10.255", SUPPLIER | NETWORK_OPERATOR, BLOCK_REGISTERS),

  // Other energy, and power.
  ACTIVE_EXPORT(3, "1-0:2.8.0.255", "ActiveExportRegister",
      v -> v.energy(Units.WH, EnergyRegisters.Register.ACTIVE_EXPORT), read(NETWORK_OPERATOR | ACB, 2, 3)),
  REACTIVE_EXPORT(3, "1-0:4.8.0.255", "ReactiveExportRegister",
      v -> v.energy(Units.VARH, EnergyRegisters.Register.REACTIVE_EXPORT), read(NETWORK_OPERATOR | ACB, 2, 3)),
  EXPORT_PROFILE(7, "0-0:99.1.1.255", "ProfileDataLog(Export)", v -> v.log(v.meter.profiles.export, 2),
      read(NETWORK_OPERATOR | ACB, 2)),
  REACTIVE_PROFILE(7, "0-0:99.1.2.255", "ProfileDataLog(ReactiveImport)",
      v -> v.log(v.meter.profiles.reactiveImport, 1), read(ANY_PARTY, 2)),
  DAILY_EXPORT(7, "0-0:98.1.10.255", "DailyReadLog(export)", v -> v.log(v.meter.daily.export, 1), read(ACB, 2)),
  POWER(1, "0-0:94.44.34.20", "PowerImportCollection", v -> new Data(v.values::writePower), read(ANY_PARTY, 2)),
  DEMAND_IMPORT(4, "1-0:1.6.0.255", "MaximumDemandActivePowerImportValue",
      v -> new ExtendedRegister(v.meter.demand.imported), read(ANY_PARTY, 2, 3, 5), invoke(NETWORK_OPERATOR, 1)),
  DEMAND_IMPORT_RESET(1, "0-0:94.44.5.1", "MaximumDemandActivePowerImportValue",
      v -> v.resetTime(v.meter.demand.imported), read(ANY_PARTY, 2)),
  DEMAND_IN_HOURS(4, "1-0:1.6.1.255", "MaximumDemand(ConfigurableTime)ActivePowerImportValue",
      v -> new ExtendedRegister(v.meter.demand.importedInHours), read(ANY_PARTY, 2, 3, 5), invoke(NETWORK_OPERATOR, 1)),
  DEMAND_IN_HOURS_RESET(1, "0-0:94.44.5.0", "MaximumDemand(ConfigurableTime)ActivePowerImportValue",
      v -> v.resetTime(v.meter.demand.importedInHours), read(ANY_PARTY, 2)),
  DEMAND_EXPORT(4, "1-0:2.6.0.255", "MaximumDemandActivePowerExportValue",
      v -> new ExtendedRegister(v.meter.demand.exported), read(NETWORK_OPERATOR | ACB, 2, 3, 5),
      invoke(NETWORK_OPERATOR, 1)),
  DEMAND_EXPORT_RESET(1, "0-0:94.44.5.2", "MaximumDemandActivePowerExportValue",
      v -> v.resetTime(v.meter.demand.exported), read(NETWORK_OPERATOR | ACB, 2)),
  DEMAND_HOURS(10, "0-0:12.0.0.255", "MaximumDemandConfigurableTimePeriod",
      v -> new ScheduleTable(v.meter.demand.hours, v.meter.demand.hours, Scripts.DEMAND_TABLE,
          v.meter.demand.hours.capacity()), read(ANY_PARTY, 2),
      write(NETWORK_OPERATOR, 2)),

  // Voltage.
  EXTREME_OVER_VOLTAGE(71, "0-0:17.0.1.255", "RMSExtremeOverVoltage", v -> v.limiter(v.meter.voltage.extremeOver),
      read(ANY_PARTY, 4, 6), write(NETWORK_OPERATOR, 4, 6)),
  EXTREME_UNDER_VOLTAGE(71, "0-0:17.0.2.255", "RMSExtremeUnderVoltage", v -> v.limiter(v.meter.voltage.extremeUnder),
      read(ANY_PARTY, 4, 6), write(NETWORK_OPERATOR, 4, 6)),
  SAG(71, "0-0:17.0.3.255", "RMSVoltageSag", v -> v.limiter(v.meter.voltage.sag), read(ANY_PARTY, 4, 6),
      write(NETWORK_OPERATOR, 4, 6)),
  SWELL(71, "0-0:17.0.4.255", "RMSVoltageSwell", v -> v.limiter(v.meter.voltage.swell), read(ANY_PARTY, 4, 6),
      write(NETWORK_OPERATOR, 4, 6)),
  VOLTAGE_LOG_1(7, "1-0:32.24.0.255", "(Phase[1])AverageRMSVoltageProfileDataLog", v -> v.voltageLog(1),
      read(ANY_PARTY, 2, 4), write(NETWORK_OPERATOR, 4)),
  UNDER_VOLTS_1(1, "1-0:32.31.0.4", "(Phase[1])AverageRMSUnderVoltageThreshold", v -> v.underVolts(1),
      read(ANY_PARTY, 2), write(NETWORK_OPERATOR, 2)),
  OVER_VOLTS_1(1, "1-0:32.35.0.4", "(Phase[1])AverageRMSOverVoltageThreshold", v -> v.overVolts(1), read(ANY_PARTY, 2),
      write(NETWORK_OPERATOR, 2)),
  UNDER_COUNTER_1(3, "1-0:32.32.0.4", "(Phase[1])AverageRMSUnderVoltageCounter", v -> v.underCounter(1),
      read(ANY_PARTY, 2, 3), invoke(NETWORK_OPERATOR, 1)),
  OVER_COUNTER_1(3, "1-0:32.36.0.4", "(Phase[1])AverageRMSOverVoltageCounter", v -> v.overCounter(1),
      read(ANY_PARTY, 2, 3), invoke(NETWORK_OPERATOR, 1)),
  VOLTAGE_LOG_2(7, "1-0:52.24.0.255", "(Phase[2])AverageRMSVoltageProfileDataLog", v -> v.voltageLog(2),
      read(ANY_PARTY, 2, 4), write(NETWORK_OPERATOR, 4)),
  UNDER_VOLTS_2(1, "1-0:52.31.0.4", "(Phase[2])AverageRMSUnderVoltageThreshold", v -> v.underVolts(2),
      read(ANY_PARTY, 2), write(NETWORK_OPERATOR, 2)),
  OVER_VOLTS_2(1, "1-0:52.35.0.4", "(Phase[2])AverageRMSOverVoltageThreshold", v -> v.overVolts(2), read(ANY_PARTY, 2),
      write(NETWORK_OPERATOR, 2)),
  UNDER_COUNTER_2(3, "1-0:52.32.0.4", "(Phase[2])AverageRMSUnderVoltageCounter", v -> v.underCounter(2),
      read(ANY_PARTY, 2, 3), invoke(NETWORK_OPERATOR, 1)),
  OVER_COUNTER_2(3, "1-0:52.36.0.4", "(Phase[2])AverageRMSOverVoltageCounter", v -> v.overCounter(2),
      read(ANY_PARTY, 2, 3), invoke(NETWORK_OPERATOR, 1)),
  VOLTAGE_LOG_3(7, "1-0:72.24.0.255", "(Phase[3])AverageRMSVoltageProfileDataLog", v -> v.voltageLog(3),
      read(ANY_PARTY, 2, 4), write(NETWORK_OPERATOR, 4)),
  UNDER_VOLTS_3(1, "1-0:72.31.0.4", "(Phase[3])AverageRMSUnderVoltageThreshold", v -> v.underVolts(3),
      read(ANY_PARTY, 2), write(NETWORK_OPERATOR, 2)),
  OVER_VOLTS_3(1, "1-0:72.35.0.4", "(Phase[3])AverageRMSOverVoltageThreshold", v -> v.overVolts(3), read(ANY_PARTY, 2),
      write(NETWORK_OPERATOR, 2)),
  UNDER_COUNTER_3(3, "1-0:72.32.0.4", "(Phase[3])AverageRMSUnderVoltageCounter", v -> v.underCounter(3),
      read(ANY_PARTY, 2, 3), invoke(NETWORK_OPERATOR, 1)),
  OVER_COUNTER_3(3, "1-0:72.36.0.4", "(Phase[3])AverageRMSOverVoltageCounter", v -> v.overCounter(3),
      read(ANY_PARTY, 2, 3), invoke(NETWORK_OPERATOR, 1)),

  // The tariff's calendar and prices.
  TARIFF_CALENDAR(20, "0-0:13.0.0.255", "TariffSwitchingTable",
      v -> new ActivityCalendar(v.primary, Scripts.TARIFF_TABLE), read(SUPPLIER | ACB, 3, 4, 5),
      write(SUPPLIER, 7, 8, 9, 10)),
  SPECIAL_DAYS(11, "0-0:11.0.0.255", "TariffSwitchingTable(SpecialDays)", v -> v.specialDays(v.primary),
      read(SUPPLIER | ACB, 2)),
  NEXT_SPECIAL_DAYS(11, "0-1:11.0.0.255", "TariffSwitchingTable(SpecialDays)", v -> v.specialDays(v.primary),
      write(SUPPLIER, 2)),
  SPECIAL_DAYS_ACTIVATION(9000, "0-0:94.44.128.29", "TariffSwitchingTable(SpecialDays)",
      v -> v.activationOf(v.primary.specialDays()), write(SUPPLIER, 6)),
  PRICES(113, "0-0:19.20.0.255", "TariffBlockPriceMatrixTOU", v -> v.prices(v.primary),
      read(SUPPLIER | ACB, 5), write(SUPPLIER, 6, 7)),
  ACTIVE_PRICE(3, "0-0:94.44.1.7", "PrimaryActiveTariffPrice", v -> v.activePrice(v.primary),
      read(SUPPLIER | ACB, 2, 3)),

  // Those of a twin-element meter's second element.
  SECONDARY_TARIFF_CALENDAR(20, "0-0:13.0.1.255", "TariffSwitchingTable(SecondaryElement)",
      v -> new ActivityCalendar(v.secondary, Scripts.TARIFF_TABLE), read(SUPPLIER | ACB, 3, 4, 5),
      write(SUPPLIER, 7, 8, 9, 10)),
  SECONDARY_SPECIAL_DAYS(11, "0-0:11.0.1.255", "TariffSwitchingTable(SecondaryElement)(SpecialDays)",
      v -> v.specialDays(v.secondary), read(SUPPLIER | ACB, 2)),
  NEXT_SECONDARY_SPECIAL_DAYS(11, "0-1:11.0.1.255", "TariffSwitchingTable(SecondaryElement)(SpecialDays)",
      v -> v.specialDays(v.secondary), write(SUPPLIER, 2)),
  SECONDARY_SPECIAL_DAYS_ACTIVATION(9000, "0-0:94.44.128.30", "TariffSwitchingTable(SecondaryElement)(SpecialDays)",
      v -> v.activationOf(v.secondary.specialDays()), write(SUPPLIER, 6)),
  SECONDARY_PRICES(113, "0-0:19.20.5.255", "SecondaryTariffTOUPriceMatrix",
      v -> v.prices(v.secondary), read(SUPPLIER | ACB, 5), write(SUPPLIER, 6, 7)),
  SECONDARY_ACTIVE_PRICE(3, "0-0:94.44.1.8", "SecondaryActiveTariffPrice", v -> v.activePrice(v.secondary),
      read(SUPPLIER | ACB, 2, 3)),

  // The rest of the tariff.
  CURRENCY(9000, "0-0:94.44.2.0", "CurrencyUnit", Views::currency, read(SUPPLIER | ACB, 2), write(SUPPLIER, 4, 6)),
  STANDING_CHARGE(113, "0-0:19.20.4.255", "StandingCharge", Views::standingCharge,
      read(SUPPLIER | ACB, 5), write(SUPPLIER, 6, 7)),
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
      v -> v.activationOf(v.meter.tariff.thresholds()), write(SUPPLIER, 6)),
  TARIFF_SCRIPTS(9, "0-0:10.0.100.255", "TariffBlockCounterMatrix", Views::tariffScripts, invoke(SUPPLIER, 1)),
  BLOCK_RESET_CALENDAR(22, "0-0:15.1.0.255", "TariffBlockCounterMatrix(dailyResetting)",
      v -> new SingleActionSchedule(v.meter.billing.blockReset), write(SUPPLIER, 4)),
  BILLING_CALENDAR(22, "0-0:15.0.0.255", "BillingCalendar", v -> new SingleActionSchedule(v.meter.billing.calendar),
      read(SUPPLIER | ACB, 4), write(SUPPLIER, 4)),

  // Payment.
  ACCOUNT(111, "0-0:19.0.0.255", "PaymentMode", Views::account, read(SUPPLIER | ACB, 2),
      read(SUPPLIER, 11, 16, 18, 19)),
  NEXT_ACCOUNT(111, "0-1:19.0.0.255", "PaymentMode", Views::account, write(SUPPLIER, 2, 11, 13)),
  METER_BALANCE(112, "0-0:19.10.0.255", "MeterBalance", v -> v.credit(Balance.METER), read(SUPPLIER, 2),
      invoke(SUPPLIER, 1, 2)),
  EMERGENCY_CREDIT(112, "0-0:19.10.1.255", "EmergencyCreditBalance", v -> v.credit(Balance.EMERGENCY_CREDIT),
      read(SUPPLIER, 9, 10), invoke(SUPPLIER, 2, 3)),
  ACCUMULATED_DEBT(112, "0-0:19.10.2.255", "AccumulatedDebtRegister", v -> v.credit(Balance.ACCUMULATED_DEBT),
      invoke(SUPPLIER, 2)),
  TIME_DEBT_1(113, "0-0:19.20.1.255", "DebtRecoveryRates[1]", v -> new DebtCharge(v.debts, v.debts.first),
      read(SUPPLIER, 5, 8), write(SUPPLIER, 6, 8), invoke(SUPPLIER, 2, 4)),
  TIME_DEBT_2(113, "0-0:19.20.2.255", "DebtRecoveryRates[2]", v -> new DebtCharge(v.debts, v.debts.second),
      read(SUPPLIER, 5, 8), write(SUPPLIER, 6, 8), invoke(SUPPLIER, 2, 4)),
  PAYMENT_DEBT(113, "0-0:19.20.3.255", "DebtRecoveryPerPayment", v -> new DebtCharge(v.debts), read(SUPPLIER, 13),
      write(SUPPLIER, 13), invoke(SUPPLIER, 4)),
  TOP_UPS(115, "0-0:19.40.0.255", "PrepaymentCredit", v -> new TokenGateway(v.meter.topUps), invoke(SUPPLIER, 1)),
  DEBT_PAYMENT_LOG(7, "0-0:98.1.4.255", "BillingDataLog(PaymentBasedDebtRepayment)", v -> v.log(v.debts.payments, 1),
      read(SUPPLIER | ACB, 2)),
  TOP_UP_LOG(7, "0-0:98.1.5.255", "BillingDataLog(PrepaymentCredits)", v -> v.log(v.meter.payment.topUps, 1),
      read(SUPPLIER | ACB, 2)),
  MAXIMUM_TOP_UP(9000, "0-0:94.44.2.10", "MaximumCreditThreshold", v -> v.sum(v.payment.maximumTopUp),
      read(SUPPLIER, 2), write(SUPPLIER, 4, 6)),
  MAXIMUM_BALANCE(9000, "0-0:94.44.2.20", "MaximumMeterBalanceThreshold", v -> v.sum(v.payment.maximumBalance),
      read(SUPPLIER, 2), write(SUPPLIER, 4, 6)),
  DISABLEMENT_THRESHOLD(21, "0-0:16.0.1.255", "DisablementThreshold",
      v -> new Data(v.values::writeDisablementThreshold), read(SUPPLIER, 2)),
  NEXT_DISABLEMENT_THRESHOLD(9000, "0-0:94.44.128.22", "DisablementThreshold",
      v -> v.level(v.payment.disablementThreshold), write(SUPPLIER, 4, 6)),
  NEXT_EMERGENCY_CREDIT_LIMIT(9000, "0-0:94.44.128.2", "EmergencyCreditLimit",
      v -> v.sum(v.payment.emergencyCreditLimit), write(SUPPLIER, 4, 6)),
  NEXT_EMERGENCY_CREDIT_THRESHOLD(9000, "0-0:94.44.128.3", "EmergencyCreditThreshold",
      v -> v.level(v.payment.emergencyCreditThreshold), write(SUPPLIER, 4, 6)),
  NEXT_LOW_CREDIT_THRESHOLD(9000, "0-0:94.44.128.9", "LowCreditThreshold", v -> v.level(v.payment.lowCreditThreshold),
      write(SUPPLIER, 4, 6)),
  NEXT_DEBT_CAP(9000, "0-0:94.44.128.12", "DebtRecoveryRateCap",
      v -> v.futureDated(LONG_UNSIGNED, v.payment.debtCap, 0), write(SUPPLIER, 4, 6)),
  NEXT_DEBT_CAP_PERIOD(9000, "0-0:94.44.128.13", "DebtRecoveryRateCap(period)",
      v -> v.futureDated(DOUBLE_LONG, v.payment.debtCapSeconds, 7 * Dates.SECONDS_PER_DAY), write(SUPPLIER, 4, 6)),
  NON_DISABLEMENT_CALENDAR(10, "0-0:12.0.1.255", "Non-DisablementCalendar",
      v -> v.schedule(v.payment.nonDisablement, Scripts.SUPPLY_TABLE), read(SUPPLIER, 2)),
  NEXT_NON_DISABLEMENT_CALENDAR(10, "0-1:12.0.1.255", "Non-DisablementCalendar",
      v -> v.schedule(v.payment.nonDisablement, Scripts.SUPPLY_TABLE), write(SUPPLIER, 2)),
  NON_DISABLEMENT_CALENDAR_ACTIVATION(9000, "0-0:94.44.128.28", "Non-DisablementCalendar",
      v -> v.activationOf(v.payment.nonDisablement.schedule), write(SUPPLIER, 6)),
  NON_DISABLEMENT_DAYS(11, "0-0:11.0.2.255", "Non-DisablementCalendar(SpecialDays)",
      v -> v.specialDays(v.payment.nonDisablement), read(SUPPLIER, 2)),
  NEXT_NON_DISABLEMENT_DAYS(11, "0-1:11.0.2.255", "Non-DisablementCalendar(SpecialDays)",
      v -> v.specialDays(v.payment.nonDisablement), write(SUPPLIER, 2)),
  NON_DISABLEMENT_DAYS_ACTIVATION(9000, "0-0:94.44.128.31", "Non-DisablementCalendar(SpecialDays)",
      v -> v.activationOf(v.payment.nonDisablement.specialDays), write(SUPPLIER, 6)),

  // The supply.
  SUPPLY_STATE(70, "0-0:96.3.10.255", "SupplyState", v -> new DisconnectControl(v.meter.supply::state),
      read(ANY_PARTY, 3)),
  SUPPLY_SCRIPTS(9, "0-0:10.0.106.255", "SupplyState", Views::supplyScripts, invoke(SUPPLIER, 1)),
  TAMPER_STATE(1, "0-0:94.44.0.4", "SupplyTamperState", both(ControllerViews::tamperState),
      read(ANY_PARTY, 2), write(SUPPLIER, 2)),
  LOAD_LIMIT(71, "0-0:17.0.0.255", "LoadLimit", Views::loadLimiter, read(ANY_PARTY, 4, 6, 7)),
  LOAD_LIMIT_COUNTER(3, "0-0:94.44.42.255", "LoadLimitCounter", v -> new Register(v.limit.counter),
      read(ANY_PARTY, 2, 3), invoke(SUPPLIER, 1)),
  LOAD_LIMIT_STATE(9000, "0-0:94.44.0.3", "LoadLimitSupplyState",
      v -> v.futureDated(BOOLEAN, v.limit.disablesSupply, 0), read(ANY_PARTY, 2), write(SUPPLIER, 4, 6)),
  NEXT_LOAD_LIMIT_PERIOD(9000, "0-0:94.44.128.6", "LoadLimitPeriod",
      v -> v.futureDated(DOUBLE_LONG_UNSIGNED, v.limit.seconds, 0), write(SUPPLIER, 4, 6)),
  NEXT_LOAD_LIMIT_THRESHOLD(9000, "0-0:94.44.128.7", "LoadLimitPowerThreshold",
      v -> v.futureDated(DOUBLE_LONG_UNSIGNED, v.limit.watts, 0), write(SUPPLIER, 4, 6)),
  NEXT_LOAD_LIMIT_RESTORATION(9000, "0-0:94.44.128.8", "LoadLimitRestorationPeriod",
      v -> v.futureDated(DOUBLE_LONG_UNSIGNED, v.limit.restorationSeconds, 0), write(SUPPLIER, 4, 6)),

  // The auxiliary switches, and boost.
  SWITCH_CALENDAR(10, "0-0:12.0.2.255", "AuxiliaryLoadControlSwitchesCalendar",
      both(ControllerViews::switchCalendar), read(ANY_PARTY | LOAD_CONTROLLER, 2)),
  NEXT_SWITCH_CALENDAR(10, "0-1:12.0.2.255", "AuxiliaryLoadControlSwitchesCalendar",
      both(ControllerViews::switchCalendar), write(SUPPLIER, 2)),
  SWITCH_CALENDAR_ACTIVATION(9000, "0-0:94.44.128.26", "AuxiliaryLoadControlSwitchesCalendar",
      both(v -> v.activationOf(v.switches.calendar.schedule)), write(SUPPLIER, 6)),
  SWITCH_DAYS(11, "0-0:11.0.3.255", "AuxiliaryLoadControlSwitchesCalendar(SpecialDays)",
      both(v -> v.specialDays(v.switches.calendar)), read(ANY_PARTY | LOAD_CONTROLLER, 2)),
  NEXT_SWITCH_DAYS(11, "0-1:11.0.3.255", "AuxiliaryLoadControlSwitchesCalendar(SpecialDays)",
      both(v -> v.specialDays(v.switches.calendar)), write(SUPPLIER, 2)),
  SWITCH_DAYS_ACTIVATION(9000, "0-0:94.44.128.35", "AuxiliaryLoadControlSwitchesCalendar(SpecialDays)",
      both(v -> v.activationOf(v.switches.calendar.specialDays)), write(SUPPLIER, 6)),
  SWITCH_SCRIPTS(9, "0-0:10.0.103.255", "AuxiliaryLoadControlSwitch[n]State",
      v -> new ScriptTable(v.meter.switches::command), invoke(SUPPLIER, 1)),
  SWITCH_LOG(7, "0-17:99.98.2.255", "AuxiliaryLoadControlSwitchEventLog", both(ControllerViews::switchLog), read(SUPPLIER | NETWORK_OPERATOR | LOAD_CONTROLLER, 2),
      invoke(SUPPLIER, 1)),
  BOOST_AVAILABLE(1, "0-0:94.44.7.255", "BoostFunctionAvailability", v -> new Data(out -> out.bool(true)),
      read(SUPPLIER | ACB, 2)),
  BOOST_LOG(7, "0-0:99.98.20.255", "BoostFunctionEventLog", v -> v.log(v.meter.switches.boost.log, 1),
      read(SUPPLIER | ACB, 2)),
  SWITCH_LABEL_1(1, "0-0:94.44.0.11", "ALCS[1]Description", both(v -> v.switchLabel(1)), read(ANY_PARTY | LOAD_CONTROLLER, 2),
      write(SUPPLIER, 2)),
  SWITCH_LABEL_2(1, "0-0:94.44.0.12", "ALCS[2]Description", both(v -> v.switchLabel(2)), read(ANY_PARTY | LOAD_CONTROLLER, 2),
      write(SUPPLIER, 2)),
  SWITCH_LABEL_3(1, "0-0:94.44.0.13", "ALCS[3]Description", both(v -> v.switchLabel(3)), read(ANY_PARTY | LOAD_CONTROLLER, 2),
      write(SUPPLIER, 2)),
  SWITCH_LABEL_4(1, "0-0:94.44.0.14", "ALCS[4]Description", both(v -> v.switchLabel(4)), read(ANY_PARTY | LOAD_CONTROLLER, 2),
      write(SUPPLIER, 2)),
  SWITCH_LABEL_5(1, "0-0:94.44.0.15", "ALCS[5]Description", both(v -> v.switchLabel(5)), read(ANY_PARTY | LOAD_CONTROLLER, 2),
      write(SUPPLIER, 2)),
  SWITCH_ID_1(1, "0-0:94.44.0.21", "ALCS[1]Identifier", v -> v.switchId(1), read(SUPPLIER | ACB, 2),
      write(SUPPLIER, 2)),
  SWITCH_ID_2(1, "0-0:94.44.0.22", "ALCS[2]Identifier", v -> v.switchId(2), read(SUPPLIER | ACB, 2),
      write(SUPPLIER, 2)),
  SWITCH_ID_3(1, "0-0:94.44.0.23", "ALCS[3]Identifier", v -> v.switchId(3), read(SUPPLIER | ACB, 2),
      write(SUPPLIER, 2)),
  SWITCH_ID_4(1, "0-0:94.44.0.24", "ALCS[4]Identifier", v -> v.switchId(4), read(SUPPLIER | ACB, 2),
      write(SUPPLIER, 2)),
  SWITCH_ID_5(1, "0-0:94.44.0.25", "ALCS[5]Identifier", v -> v.switchId(5), read(SUPPLIER | ACB, 2),
      write(SUPPLIER, 2)),
  SWITCH_STATE_1(70, "0-1:96.3.10.255", "ALCS[1]State", v -> v.switchState(1), read(SUPPLIER | ACB, 2)),
  SWITCH_STATE_2(70, "0-2:96.3.10.255", "ALCS[2]State", v -> v.switchState(2), read(SUPPLIER | ACB, 2)),
  SWITCH_STATE_3(70, "0-3:96.3.10.255", "ALCS[3]State", v -> v.switchState(3), read(SUPPLIER | ACB, 2)),
  SWITCH_STATE_4(70, "0-4:96.3.10.255", "ALCS[4]State", v -> v.switchState(4), read(SUPPLIER | ACB, 2)),
  SWITCH_STATE_5(70, "0-5:96.3.10.255", "ALCS[5]State", v -> v.switchState(5), read(SUPPLIER | ACB, 2)),
  CLOSE_MINUTES_1(1, "0-0:94.44.117.1", "ALCS[1]CloseTime", v -> v.closeMinutes(1), write(SUPPLIER, 2)),
  CLOSE_MINUTES_2(1, "0-0:94.44.118.1", "ALCS[2]CloseTime", v -> v.closeMinutes(2), write(SUPPLIER, 2)),
  CLOSE_MINUTES_3(1, "0-0:94.44.119.1", "ALCS[3]CloseTime", v -> v.closeMinutes(3), write(SUPPLIER, 2)),
  CLOSE_MINUTES_4(1, "0-0:94.44.120.1", "ALCS[4]CloseTime", v -> v.closeMinutes(4), write(SUPPLIER, 2)),
  CLOSE_MINUTES_5(1, "0-0:94.44.121.1", "ALCS[5]CloseTime", v -> v.closeMinutes(5), write(SUPPLIER, 2)),
  OPEN_MINUTES_1(1, "0-0:94.44.117.2", "ALCS[1]OpenTime", v -> v.openMinutes(1), write(SUPPLIER, 2)),
  OPEN_MINUTES_2(1, "0-0:94.44.118.2", "ALCS[2]OpenTime", v -> v.openMinutes(2), write(SUPPLIER, 2)),
  OPEN_MINUTES_3(1, "0-0:94.44.119.2", "ALCS[3]OpenTime", v -> v.openMinutes(3), write(SUPPLIER, 2)),
  OPEN_MINUTES_4(1, "0-0:94.44.120.2", "ALCS[4]OpenTime", v -> v.openMinutes(4), write(SUPPLIER, 2)),
  OPEN_MINUTES_5(1, "0-0:94.44.121.2", "ALCS[5]OpenTime", v -> v.openMinutes(5), write(SUPPLIER, 2)),
  FOLLOWS_BOOST_1(1, "0-0:94.44.6.1", "BoostFunctionControl[1]", v -> v.followsBoost(1), read(SUPPLIER | ACB, 2),
      write(SUPPLIER, 2)),
  FOLLOWS_BOOST_2(1, "0-0:94.44.6.2", "BoostFunctionControl[2]", v -> v.followsBoost(2), read(SUPPLIER | ACB, 2),
      write(SUPPLIER, 2)),
  FOLLOWS_BOOST_3(1, "0-0:94.44.6.3", "BoostFunctionControl[3]", v -> v.followsBoost(3), read(SUPPLIER | ACB, 2),
      write(SUPPLIER, 2)),
  FOLLOWS_BOOST_4(1, "0-0:94.44.6.4", "BoostFunctionControl[4]", v -> v.followsBoost(4), read(SUPPLIER | ACB, 2),
      write(SUPPLIER, 2)),
  FOLLOWS_BOOST_5(1, "0-0:94.44.6.5", "BoostFunctionControl[5]", v -> v.followsBoost(5), read(SUPPLIER | ACB, 2),
      write(SUPPLIER, 2)),

  // GBCS 1. The last two are other forms of objects above.
  ENTITY_ID(1, "0-0:96.1.1.255", "DeviceIdentifier", v -> DeviceViews.entityId(v.meter), read(ANY_PARTY, 2)),
  MANUFACTURERS_LETTERS(1, "0-0:96.1.6.255", "ManufacturerIdentifier",
      v -> DeviceViews.manufacturersLetters(), read(ANY_PARTY, 2)),
  ONE_BILLING_TIME(22, "0-0:15.0.0.255", "BillingCalendar", v -> new SingleActionSchedule(v.meter.billing.calendar, 1),
      read(SUPPLIER | ACB, 4), write(SUPPLIER, 4)),

  // The auxiliary controllers of GBCS 4. Many take the OBIS code of a switch's object, with another type.
  SETTING_SCRIPTS(9, "0-0:10.0.103.255", "AuxiliaryController[n]State", both(v -> v.setting), invoke(SUPPLIER, 1)),
  LIMIT_SCRIPTS(9, "0-0:10.0.107.255", "AuxiliaryProportionalController[n]Limit", both(v -> v.limiting), invoke(LOAD_CONTROLLER, 1)),
  CONTROLLER_TYPE_1(1, "0-0:94.44.0.21", "AuxiliaryController[1]TypeAndIdentifier", both(v -> v.controllerType(1)), read(ANY_PARTY | LOAD_CONTROLLER, 2)),
  CONTROLLER_TYPE_2(1, "0-0:94.44.0.22", "AuxiliaryController[2]TypeAndIdentifier", both(v -> v.controllerType(2)), read(ANY_PARTY | LOAD_CONTROLLER, 2)),
  CONTROLLER_TYPE_3(1, "0-0:94.44.0.23", "AuxiliaryController[3]TypeAndIdentifier", both(v -> v.controllerType(3)), read(ANY_PARTY | LOAD_CONTROLLER, 2)),
  CONTROLLER_TYPE_4(1, "0-0:94.44.0.24", "AuxiliaryController[4]TypeAndIdentifier", both(v -> v.controllerType(4)), read(ANY_PARTY | LOAD_CONTROLLER, 2)),
  CONTROLLER_TYPE_5(1, "0-0:94.44.0.25", "AuxiliaryController[5]TypeAndIdentifier", both(v -> v.controllerType(5)), read(ANY_PARTY | LOAD_CONTROLLER, 2)),
  CONTROLLER_STATE_1(1, "0-0:94.44.0.31", "AuxiliaryController[1]State", both(v -> v.controllerState(1)), read(ANY_PARTY | LOAD_CONTROLLER, 2)),
  CONTROLLER_STATE_2(1, "0-0:94.44.0.32", "AuxiliaryController[2]State", both(v -> v.controllerState(2)), read(ANY_PARTY | LOAD_CONTROLLER, 2)),
  CONTROLLER_STATE_3(1, "0-0:94.44.0.33", "AuxiliaryController[3]State", both(v -> v.controllerState(3)), read(ANY_PARTY | LOAD_CONTROLLER, 2)),
  CONTROLLER_STATE_4(1, "0-0:94.44.0.34", "AuxiliaryController[4]State", both(v -> v.controllerState(4)), read(ANY_PARTY | LOAD_CONTROLLER, 2)),
  CONTROLLER_STATE_5(1, "0-0:94.44.0.35", "AuxiliaryController[5]State", both(v -> v.controllerState(5)), read(ANY_PARTY | LOAD_CONTROLLER, 2)),
  SETTING_START_1(1, "0-0:94.44.117.1", "AuxiliaryController[1]SettingStart", both(v -> v.setting.start), write(SUPPLIER, 2)),
  SETTING_START_2(1, "0-0:94.44.118.1", "AuxiliaryController[2]SettingStart", both(v -> v.setting.start), write(SUPPLIER, 2)),
  SETTING_START_3(1, "0-0:94.44.119.1", "AuxiliaryController[3]SettingStart", both(v -> v.setting.start), write(SUPPLIER, 2)),
  SETTING_START_4(1, "0-0:94.44.120.1", "AuxiliaryController[4]SettingStart", both(v -> v.setting.start), write(SUPPLIER, 2)),
  SETTING_START_5(1, "0-0:94.44.121.1", "AuxiliaryController[5]SettingStart", both(v -> v.setting.start), write(SUPPLIER, 2)),
  SETTING_END_1(1, "0-0:94.44.117.2", "AuxiliaryController[1]SettingEnd", both(v -> v.setting.end), write(SUPPLIER, 2)),
  SETTING_END_2(1, "0-0:94.44.118.2", "AuxiliaryController[2]SettingEnd", both(v -> v.setting.end), write(SUPPLIER, 2)),
  SETTING_END_3(1, "0-0:94.44.119.2", "AuxiliaryController[3]SettingEnd", both(v -> v.setting.end), write(SUPPLIER, 2)),
  SETTING_END_4(1, "0-0:94.44.120.2", "AuxiliaryController[4]SettingEnd", both(v -> v.setting.end), write(SUPPLIER, 2)),
  SETTING_END_5(1, "0-0:94.44.121.2", "AuxiliaryController[5]SettingEnd", both(v -> v.setting.end), write(SUPPLIER, 2)),
  LIMIT_START_1(1, "0-0:94.44.117.3", "APC[1]LimitStart", both(v -> v.limiting.start), write(LOAD_CONTROLLER, 2)),
  LIMIT_START_2(1, "0-0:94.44.118.3", "APC[2]LimitStart", both(v -> v.limiting.start), write(LOAD_CONTROLLER, 2)),
  LIMIT_START_3(1, "0-0:94.44.119.3", "APC[3]LimitStart", both(v -> v.limiting.start), write(LOAD_CONTROLLER, 2)),
  LIMIT_START_4(1, "0-0:94.44.120.3", "APC[4]LimitStart", both(v -> v.limiting.start), write(LOAD_CONTROLLER, 2)),
  LIMIT_START_5(1, "0-0:94.44.121.3", "APC[5]LimitStart", both(v -> v.limiting.start), write(LOAD_CONTROLLER, 2)),
  LIMIT_END_1(1, "0-0:94.44.117.4", "APC[1]LimitEnd", both(v -> v.limiting.end), write(LOAD_CONTROLLER, 2)),
  LIMIT_END_2(1, "0-0:94.44.118.4", "APC[2]LimitEnd", both(v -> v.limiting.end), write(LOAD_CONTROLLER, 2)),
  LIMIT_END_3(1, "0-0:94.44.119.4", "APC[3]LimitEnd", both(v -> v.limiting.end), write(LOAD_CONTROLLER, 2)),
  LIMIT_END_4(1, "0-0:94.44.120.4", "APC[4]LimitEnd", both(v -> v.limiting.end), write(LOAD_CONTROLLER, 2)),
  LIMIT_END_5(1, "0-0:94.44.121.4", "APC[5]LimitEnd", both(v -> v.limiting.end), write(LOAD_CONTROLLER, 2));
  // spotless:on

  /** Makes a row's instance. */
  @StartUp
  interface Binding {
    CosemObject bind(Views views);
  }

  /** Makes the instance of a row that a standalone controller has too. */
  @StartUp
  interface Shared extends Binding {
    CosemObject bindEither(ControllerViews views);

    @Override
    default CosemObject bind(Views views) {
      return bindEither(views);
    }
  }

  @StartUp
  private static Binding both(Shared binding) {
    return binding;
  }

  final Binding binding;
  private final int classId;
  private final long obis;
  private final String smetsName;
  private final Rights[] rights;
  private final EsmeObject[] sources;

  EsmeObject(int classId, String obis, String smetsName, Binding binding, Rights... rights) {
    this(classId, obis, smetsName, binding, rights, new EsmeObject[0]);
  }

  /** The Data Protection object through which some roles read other objects. */
  EsmeObject(String obis, int roles, EsmeObject... sources) {
    this(
        DataProtection.CLASS_ID,
        obis,
        sources[0].smetsName,
        v -> v.protection(sources),
        new Rights[] {invoke(roles, 1)},
        sources);
  }

  /** The thresholds of a band, which is numbered from 1. */
  EsmeObject(String obis, int band, Rights rights) {
    this(
        21,
        obis,
        "TariffThresholdMatrixBlocks[1to3]TOU[" + band + "]",
        v -> v.thresholds(band),
        rights);
  }

  EsmeObject(
      int classId,
      String obis,
      String smetsName,
      Binding binding,
      Rights[] rights,
      EsmeObject[] sources) {
    this.classId = classId;
    this.obis = Obis.of(obis);
    this.smetsName = smetsName;
    this.binding = binding;
    this.rights = rights;
    this.sources = sources;
  }

  @Override
  public int classId() {
    return classId;
  }

  @Override
  public long obis() {
    return obis;
  }

  @Override
  public String smetsName() {
    return smetsName;
  }

  @Override
  public int sources() {
    return sources.length;
  }

  @Override
  public EsmeObject source(int index) {
    return sources[index];
  }

  @Override
  public boolean allows(Role role, Service service, int member) {
    return Rights.allow(rights, role, service, member);
  }
}
