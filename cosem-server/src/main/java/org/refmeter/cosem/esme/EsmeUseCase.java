package org.refmeter.cosem.esme;

import static org.refmeter.core.gbcs.GbcsVersion.ONLY_V1;
import static org.refmeter.core.gbcs.GbcsVersion.SINCE_V3;
import static org.refmeter.core.gbcs.GbcsVersion.SINCE_V4;
import static org.refmeter.core.gbcs.GbcsVersion.UNTIL_V3;
import static org.refmeter.cosem.esme.EsmeObject.*;
import static org.refmeter.cosem.esme.Scripts.*;
import static org.refmeter.cosem.esme.Scripts.IN_CALENDAR;
import static org.refmeter.cosem.esme.Scripts.LIMIT_TABLE;
import static org.refmeter.cosem.esme.Scripts.ofEveryLevel;
import static org.refmeter.cosem.gbcs.Instruction.*;
import static org.refmeter.cosem.gbcs.Rights.*;
import static org.refmeter.cosem.gbcs.Rights.LOAD_CONTROLLER;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.usecase.Terms;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.cosem.gbcs.DlmsUseCase;
import org.refmeter.cosem.gbcs.Instruction;

/**
 * The use-case table. A row is a message code, a title, the roles that may send it, its flags, and
 * the instructions that a command must have, in order.
 */
@SuppressWarnings("ImmutableEnumChecker") // Arrays stand in for immutable lists, which CLDC lacks.
public enum EsmeUseCase implements DlmsUseCase {
  // spotless:off
  CS01a(0x0007, "Apply Prepayment Top Up", SUPPLIER, TOP_UP | TIME_STAMPED,
      action(TOP_UPS, 1)),
  ECS01a(0x0019, "Set Tariff and Price", SUPPLIER, CRITICAL | NO_REPLAY | TIME_STAMPED,
      set(TARIFF_CALENDAR, 7), set(TARIFF_CALENDAR, 8),
      set(TARIFF_CALENDAR, 9).withScripts(TARIFF_TABLE, 0x01, 0x30, 0x65, 0x84), set(NEXT_SPECIAL_DAYS, 2),
      set(NEXT_THRESHOLDS_1, 2), set(NEXT_THRESHOLDS_2, 2), set(NEXT_THRESHOLDS_3, 2), set(NEXT_THRESHOLDS_4, 2),
      set(NEXT_THRESHOLDS_5, 2), set(NEXT_THRESHOLDS_6, 2), set(NEXT_THRESHOLDS_7, 2), set(NEXT_THRESHOLDS_8, 2),
      set(CURRENCY, 4), set(STANDING_CHARGE, 6), set(PRICES, 6), activate(TARIFF_CALENDAR, 10),
      activate(SPECIAL_DAYS_ACTIVATION, 6), activate(CURRENCY, 6), activate(STANDING_CHARGE, 7), activate(PRICES, 7),
      activate(THRESHOLDS_ACTIVATION, 6)),
  ECS01b(0x00A2, "Set Price", SUPPLIER, CRITICAL | NO_REPLAY | TIME_STAMPED | Only.OWN_PASSIVE,
      set(STANDING_CHARGE, 6), set(PRICES, 6), activate(STANDING_CHARGE, 7), activate(PRICES, 7)),
  ECS01c(0x00B7, "Set Tariff and Price (secondary)", SUPPLIER, CRITICAL | NO_REPLAY | TIME_STAMPED | Only.TWIN,
      set(SECONDARY_PRICES, 6), set(SECONDARY_TARIFF_CALENDAR, 7), set(SECONDARY_TARIFF_CALENDAR, 8),
      set(SECONDARY_TARIFF_CALENDAR, 9).withScripts(TARIFF_TABLE, 0xC9, 0xCC), set(NEXT_SECONDARY_SPECIAL_DAYS, 2),
      activate(SECONDARY_TARIFF_CALENDAR, 10), activate(SECONDARY_PRICES, 7),
      activate(SECONDARY_SPECIAL_DAYS_ACTIVATION, 6)),
  ECS01d(0x00C7, "Set Price (secondary)", SUPPLIER, CRITICAL | NO_REPLAY | TIME_STAMPED | Only.TWIN | Only.OWN_PASSIVE,
      set(SECONDARY_PRICES, 6), activate(SECONDARY_PRICES, 7)),
  ECS02(0x001A, "Set Payment Mode to Credit", SUPPLIER, CRITICAL | NO_REPLAY | TIME_STAMPED | Only.OWN_PASSIVE,
      set(NEXT_ACCOUNT, 2), set(NEXT_ACCOUNT, 11), activate(NEXT_ACCOUNT, 13)),
  ECS03(0x001B, "Set Payment Mode to Prepayment", SUPPLIER, CRITICAL | NO_REPLAY | TIME_STAMPED,
      set(NEXT_ACCOUNT, 2), set(NEXT_DISABLEMENT_THRESHOLD, 4), set(NEXT_ACCOUNT, 11),
      activate(NEXT_DISABLEMENT_THRESHOLD, 6), activate(NEXT_ACCOUNT, 13)),
  ECS04a(0x001C, "Adjust Meter Balance", SUPPLIER, CRITICAL | NO_REPLAY,
      action(METER_BALANCE, 1)),
  ECS04b(0x00B3, "Reset Meter Balance", SUPPLIER, CRITICAL | NO_REPLAY,
      action(METER_BALANCE, 2), action(EMERGENCY_CREDIT, 2), action(ACCUMULATED_DEBT, 2)),
  ECS05(0x001D, "Reset Tariff Block Counter Matrix", SUPPLIER, CRITICAL | NO_REPLAY,
      execute(TARIFF_SCRIPTS, RESET_BLOCK_COUNTERS)),
  ECS07(0x001E, "Manage Debt", SUPPLIER, CRITICAL | NO_REPLAY,
      set(TIME_DEBT_1, 6), set(TIME_DEBT_2, 6), set(PAYMENT_DEBT, 13), set(TIME_DEBT_1, 8), set(TIME_DEBT_2, 8),
      action(TIME_DEBT_1, 2), action(TIME_DEBT_2, 2), action(PAYMENT_DEBT, 4), action(TIME_DEBT_1, 4),
      action(TIME_DEBT_2, 4)),
  // It names the active maximum balance, though it has an activation time for it.
  ECS08(0x001F, "Update Prepayment Configuration (GBCS 1)", SUPPLIER, CRITICAL | NO_REPLAY | TIME_STAMPED | ONLY_V1,
      prepaymentConfiguration(set(MAXIMUM_BALANCE, 2).actingOn(4))),
  ECS08a(0x00DE, "Update Prepayment Configuration", SUPPLIER, CRITICAL | NO_REPLAY | TIME_STAMPED | SINCE_V3,
      prepaymentConfiguration(set(MAXIMUM_BALANCE, 4))),
  ECS09(0x0020, "Activate Emergency Credit", SUPPLIER, CRITICAL | NO_REPLAY,
      action(EMERGENCY_CREDIT, 3)),
  ECS10(0x0021, "Send Message", SUPPLIER, 0,
      set(SUPPLIER_MESSAGE, 2)),
  ECS12(0x0022, "Set Change of Tenancy Date", SUPPLIER, 0,
      set(TENANCY_DATE, 2)),
  ECS14(0x0023, "Disable Privacy PIN Protection", SUPPLIER, NO_REPLAY,
      set(PRIVACY_PIN, 2)),
  ECS15a(0x0024, "Clear Event Log", SUPPLIER, 0,
      action(EVENT_LOG, 1)),
  ECS15c(0x00C1, "Clear ALCS Event Log", SUPPLIER, 0,
      action(SWITCH_LOG, 1)),
  ECS16(0x0025, "Write Supplier Contact Details", SUPPLIER, 0,
      set(SUPPLIER_TELEPHONE, 2), set(SUPPLIER_NAME, 2)),
  ECS17a(0x0026, "Read Export Energy Registers", NETWORK_OPERATOR | ACB, TIME_STAMPED,
      get(ACTIVE_EXPORT, 2), get(ACTIVE_EXPORT, 3), get(REACTIVE_EXPORT, 2), get(REACTIVE_EXPORT, 3)),
  ECS17b(0x0027, "Read Import Energy Registers", SUPPLIER | NETWORK_OPERATOR, ENCRYPTED | TIME_STAMPED,
      action(PROTECTED_IMPORT_REGISTERS, 1)),
  ECS17c(0x0028, "Read Power", ANY_PARTY, TIME_STAMPED,
      get(POWER, 2)),
  ECS17d(0x0029, "Read TOU Registers", SUPPLIER | NETWORK_OPERATOR, ENCRYPTED | TIME_STAMPED,
      action(PROTECTED_RATE_REGISTERS, 1)),
  ECS17e(0x002A, "Read TOU with Blocks Registers", SUPPLIER | NETWORK_OPERATOR, ENCRYPTED | TIME_STAMPED,
      action(PROTECTED_BLOCK_REGISTERS, 1)),
  ECS18a(0x002B, "Read Maximum Demand (export)", NETWORK_OPERATOR | ACB, TIME_STAMPED,
      get(DEMAND_EXPORT_RESET, 2), get(DEMAND_EXPORT, 2), get(DEMAND_EXPORT, 3), get(DEMAND_EXPORT, 5)),
  ECS18b(0x002C, "Read Maximum Demand (import)", ANY_PARTY, TIME_STAMPED,
      get(DEMAND_IN_HOURS_RESET, 2), get(DEMAND_IMPORT_RESET, 2), get(DEMAND_IMPORT, 2), get(DEMAND_IMPORT, 3),
      get(DEMAND_IMPORT, 5), get(DEMAND_IN_HOURS, 2), get(DEMAND_IN_HOURS, 3), get(DEMAND_IN_HOURS, 5),
      get(DEMAND_HOURS, 2)),
  ECS19(0x002D, "Read Prepayment Registers", SUPPLIER, ENCRYPTED | TIME_STAMPED,
      action(PROTECTED_PREPAYMENT_BALANCES, 1)),
  ECS20a(0x002E, "Read Billing Data Log (debt payments)", SUPPLIER | ACB, 0,
      getRange(DEBT_PAYMENT_LOG)),
  ECS20b(0x002F, "Read Billing Data Log (change of mode or tariff)", SUPPLIER | ACB, ENCRYPTED,
      action(PROTECTED_CHANGE_READS, 1)),
  ECS20c(0x0030, "Read Billing Data Log (billing calendar)", SUPPLIER | ACB, ENCRYPTED,
      action(PROTECTED_BILLING_READS, 1)),
  ECS20d(0x00C9, "Read Billing Data Log (prepayment credits)", SUPPLIER | ACB, 0,
      getRange(TOP_UP_LOG)),
  ECS21a(0x0033, "Read Daily Read Log", SUPPLIER | ACB, ENCRYPTED,
      action(PROTECTED_DAILY_READS, 1)),
  ECS21b(0x0034, "Read Prepayment Daily Read Log", SUPPLIER | ACB, ENCRYPTED,
      action(PROTECTED_DAILY_BALANCES, 1)),
  ECS21c(0x0035, "Read Daily Read Log (export)", ACB, 0,
      getRange(DAILY_EXPORT)),
  ECS22a(0x0036, "Read Half Hour Profile Data (export)", NETWORK_OPERATOR | ACB, 0,
      getRange(EXPORT_PROFILE)),
  ECS22b(0x0037, "Read Half Hour Profile Data (active import)", ANY_PARTY, ENCRYPTED,
      action(PROTECTED_IMPORT_PROFILE, 1)),
  ECS22c(0x0038, "Read Half Hour Profile Data (reactive import)", ANY_PARTY, 0,
      getRange(REACTIVE_PROFILE)),
  ECS23(0x0039, "Read Voltage Operational Data", ANY_PARTY, TIME_STAMPED,
      get(UNDER_COUNTER_1, 2), get(UNDER_COUNTER_1, 3), get(OVER_COUNTER_1, 2), get(OVER_COUNTER_1, 3),
      getRange(VOLTAGE_LOG_1), get(VOLTAGE_LOG_1, 4)),
  ECS23b(0x00BC, "Read Voltage Operational Data (polyphase)", ANY_PARTY, TIME_STAMPED | Only.POLYPHASE,
      get(UNDER_COUNTER_1, 2), get(UNDER_COUNTER_1, 3), get(OVER_COUNTER_1, 2), get(OVER_COUNTER_1, 3),
      getRange(VOLTAGE_LOG_1), get(VOLTAGE_LOG_1, 4), get(UNDER_COUNTER_2, 2), get(UNDER_COUNTER_2, 3),
      get(OVER_COUNTER_2, 2), get(OVER_COUNTER_2, 3), getRange(VOLTAGE_LOG_2), get(VOLTAGE_LOG_2, 4),
      get(UNDER_COUNTER_3, 2), get(UNDER_COUNTER_3, 3), get(OVER_COUNTER_3, 2), get(OVER_COUNTER_3, 3),
      getRange(VOLTAGE_LOG_3), get(VOLTAGE_LOG_3, 4)),
  ECS24(0x003A, "Read Tariff Data", SUPPLIER | ACB, 0,
      get(ACTIVE_PRICE, 2), get(ACTIVE_PRICE, 3), get(TARIFF_CALENDAR, 3), get(TARIFF_CALENDAR, 4),
      get(TARIFF_CALENDAR, 5), get(SPECIAL_DAYS, 2), get(THRESHOLDS_1, 2), get(THRESHOLDS_2, 2), get(THRESHOLDS_3, 2),
      get(THRESHOLDS_4, 2), get(THRESHOLDS_5, 2), get(THRESHOLDS_6, 2), get(THRESHOLDS_7, 2), get(THRESHOLDS_8, 2),
      get(CURRENCY, 2), get(STANDING_CHARGE, 5), get(PRICES, 5)),
  ECS24b(0x00BD, "Read Tariff Data (secondary)", SUPPLIER | ACB, Only.TWIN,
      get(SECONDARY_PRICES, 5), get(SECONDARY_ACTIVE_PRICE, 2), get(SECONDARY_ACTIVE_PRICE, 3),
      get(SECONDARY_SPECIAL_DAYS, 2), get(SECONDARY_TARIFF_CALENDAR, 3), get(SECONDARY_TARIFF_CALENDAR, 4),
      get(SECONDARY_TARIFF_CALENDAR, 5)),
  ECS25a(0x00AC, "Set Alert Behaviours (supplier)", SUPPLIER, 0,
      set(CHANGE_SUPPLIER_ALERTS, 2)),
  ECS25a1(0x00EA, "Set Event Behaviours (HAN)", SUPPLIER, 0,
      set(CHANGE_SUPPLIER_HAN, 2)),
  ECS25a2(0x00EB, "Set Event Behaviours (alarm)", SUPPLIER, 0,
      set(CHANGE_SUPPLIER_ALARMS, 2)),
  ECS25a3(0x00EC, "Set Event Behaviours (supplier logging)", SUPPLIER, 0,
      set(CHANGE_SUPPLIER_LOG, 2)),
  ECS25b(0x00B0, "Set Alert Behaviours (network operator)", NETWORK_OPERATOR, 0,
      set(CHANGE_NETWORK_ALERTS, 2)),
  ECS25b3(0x00ED, "Set Event Behaviours (network operator logging)", NETWORK_OPERATOR, 0,
      set(CHANGE_NETWORK_LOG, 2)),
  ECS25r1(0x00EE, "Read Event Behaviours (supplier)", SUPPLIER, 0,
      get(SUPPLIER_ALERTS, 2), get(SUPPLIER_HAN, 2), get(SUPPLIER_ALARMS, 2), get(SUPPLIER_LOG, 2)),
  ECS25r2(0x00EF, "Read Event Behaviours (network operator)", NETWORK_OPERATOR, 0,
      get(NETWORK_ALERTS, 2), get(NETWORK_LOG, 2)),
  ECS26a(0x003B, "Read Prepayment Configuration", SUPPLIER, 0,
      get(TIME_DEBT_1, 5), get(NON_DISABLEMENT_DAYS, 2), get(TIME_DEBT_1, 8), get(TIME_DEBT_1, 5), get(TIME_DEBT_2, 5),
      get(TIME_DEBT_2, 8), get(TIME_DEBT_2, 5), get(PAYMENT_DEBT, 13), get(MAXIMUM_TOP_UP, 2),
      get(DISABLEMENT_THRESHOLD, 2), get(MAXIMUM_BALANCE, 2), get(ACCOUNT, 16), get(ACCOUNT, 18), get(ACCOUNT, 19),
      get(EMERGENCY_CREDIT, 9), get(EMERGENCY_CREDIT, 10), get(NON_DISABLEMENT_CALENDAR, 2), get(ACCOUNT, 11)),
  ECS26b(0x003C, "Read Voltage Configuration", ANY_PARTY, 0,
      get(EXTREME_OVER_VOLTAGE, 4), get(EXTREME_OVER_VOLTAGE, 6), get(EXTREME_UNDER_VOLTAGE, 4),
      get(EXTREME_UNDER_VOLTAGE, 6), get(SAG, 4), get(SAG, 6), get(SWELL, 4), get(SWELL, 6), get(OVER_VOLTS_1, 2),
      get(UNDER_VOLTS_1, 2)),
  ECS26c(0x003D, "Read Randomisation", ANY_PARTY, 0,
      get(RANDOMISED_OFFSET, 2), get(OFFSET_NUMBER, 2), get(OFFSET_LIMIT, 2)),
  ECS26d(0x003E, "Read Billing Calendar (GBCS 1)", SUPPLIER | ACB, ONLY_V1, get(ONE_BILLING_TIME, 4)),
  ECS26e(0x003F, "Read Identity (GBCS 1)", ANY_PARTY, ONLY_V1,
      get(ENTITY_ID, 2), get(METER_VARIANT, 2), get(MODEL_TYPE, 2), get(MANUFACTURERS_LETTERS, 2), get(TAMPER_STATE, 2)),
  ECS26f(0x0040, "Read Power Thresholds", SUPPLIER | ACB, 0,
      get(POWER_THRESHOLDS, 2)),
  ECS26j(0x00BE, "Read Payment Mode", SUPPLIER | ACB, 0,
      get(ACCOUNT, 2)),
  ECS26k(0x00C6, "Read Voltage Configuration (polyphase)", ANY_PARTY, Only.POLYPHASE,
      get(EXTREME_OVER_VOLTAGE, 4), get(EXTREME_OVER_VOLTAGE, 6), get(EXTREME_UNDER_VOLTAGE, 4),
      get(EXTREME_UNDER_VOLTAGE, 6), get(SAG, 4), get(SAG, 6), get(SWELL, 4), get(SWELL, 6), get(OVER_VOLTS_1, 2),
      get(UNDER_VOLTS_1, 2), get(UNDER_VOLTS_2, 2), get(OVER_VOLTS_2, 2), get(UNDER_VOLTS_3, 2), get(OVER_VOLTS_3, 2)),
  ECS26l(0x00D9, "Read Billing Calendar", SUPPLIER | ACB, SINCE_V3,
      get(BILLING_CALENDAR, 4)),
  ECS26m(0x00F9, "Read Identity and Supply Tamper State", ANY_PARTY, SINCE_V3,
      get(METER_VARIANT, 2), get(MODEL_TYPE, 2), get(MANUFACTURER, 2), get(TAMPER_STATE, 2)),
  ECS27(0x0042, "Read Load Limit Data", ANY_PARTY, 0,
      get(LOAD_LIMIT_STATE, 2), get(LOAD_LIMIT_COUNTER, 2), get(LOAD_LIMIT_COUNTER, 3), get(LOAD_LIMIT, 4),
      get(LOAD_LIMIT, 6), get(LOAD_LIMIT, 7)),
  ECS28a(0x0043, "Set Load Limit Configuration", SUPPLIER, CRITICAL | NO_REPLAY | TIME_STAMPED,
      set(LOAD_LIMIT_STATE, 4), set(NEXT_LOAD_LIMIT_THRESHOLD, 4), set(NEXT_LOAD_LIMIT_PERIOD, 4),
      set(NEXT_LOAD_LIMIT_RESTORATION, 4), activate(LOAD_LIMIT_STATE, 6), activate(NEXT_LOAD_LIMIT_THRESHOLD, 6),
      activate(NEXT_LOAD_LIMIT_PERIOD, 6), activate(NEXT_LOAD_LIMIT_RESTORATION, 6)),
  ECS28b(0x0044, "Reset Load Limit Counter", SUPPLIER, NO_REPLAY,
      action(LOAD_LIMIT_COUNTER, 1)),
  ECS29a(0x0045, "Set Voltage Configuration", NETWORK_OPERATOR, NO_REPLAY,
      set(VOLTAGE_LOG_1, 4), set(EXTREME_OVER_VOLTAGE, 4), set(EXTREME_OVER_VOLTAGE, 6), set(EXTREME_UNDER_VOLTAGE, 4),
      set(EXTREME_UNDER_VOLTAGE, 6), set(SAG, 4), set(SAG, 6), set(SWELL, 4), set(SWELL, 6), set(OVER_VOLTS_1, 2),
      set(UNDER_VOLTS_1, 2), action(UNDER_COUNTER_1, 1), action(OVER_COUNTER_1, 1)),
  ECS29b(0x00AE, "Set Voltage Configuration (polyphase)", NETWORK_OPERATOR, NO_REPLAY | Only.POLYPHASE,
      set(VOLTAGE_LOG_1, 4), set(VOLTAGE_LOG_2, 4), set(VOLTAGE_LOG_3, 4), set(EXTREME_OVER_VOLTAGE, 4),
      set(EXTREME_OVER_VOLTAGE, 6), set(EXTREME_UNDER_VOLTAGE, 4), set(EXTREME_UNDER_VOLTAGE, 6), set(SAG, 4),
      set(SAG, 6), set(SWELL, 4), set(SWELL, 6), set(OVER_VOLTS_1, 2), set(UNDER_VOLTS_1, 2), set(UNDER_VOLTS_2, 2),
      set(OVER_VOLTS_2, 2), set(UNDER_VOLTS_3, 2), set(OVER_VOLTS_3, 2), action(UNDER_COUNTER_1, 1),
      action(OVER_COUNTER_1, 1), action(UNDER_COUNTER_2, 1), action(OVER_COUNTER_2, 1), action(UNDER_COUNTER_3, 1),
      action(OVER_COUNTER_3, 1)),
  ECS29c(0x00D1, "Set Voltage Configuration, Keeping Counters", NETWORK_OPERATOR, NO_REPLAY,
      set(UNDER_VOLTS_1, 2), set(OVER_VOLTS_1, 2), set(VOLTAGE_LOG_1, 4), set(EXTREME_OVER_VOLTAGE, 4),
      set(EXTREME_OVER_VOLTAGE, 6), set(EXTREME_UNDER_VOLTAGE, 4), set(EXTREME_UNDER_VOLTAGE, 6), set(SAG, 4),
      set(SAG, 6), set(SWELL, 4), set(SWELL, 6)),
  ECS29d(0x00D2, "Set Voltage Configuration, Keeping Counters (polyphase)", NETWORK_OPERATOR, NO_REPLAY | Only.POLYPHASE,
      set(UNDER_VOLTS_1, 2), set(OVER_VOLTS_1, 2), set(UNDER_VOLTS_2, 2), set(OVER_VOLTS_2, 2), set(UNDER_VOLTS_3, 2),
      set(OVER_VOLTS_3, 2), set(VOLTAGE_LOG_1, 4), set(VOLTAGE_LOG_2, 4), set(VOLTAGE_LOG_3, 4),
      set(EXTREME_OVER_VOLTAGE, 4), set(EXTREME_OVER_VOLTAGE, 6), set(EXTREME_UNDER_VOLTAGE, 4),
      set(EXTREME_UNDER_VOLTAGE, 6), set(SAG, 4), set(SAG, 6), set(SWELL, 4), set(SWELL, 6)),
  ECS29e(0x00D3, "Reset Voltage Counters", NETWORK_OPERATOR, NO_REPLAY,
      action(UNDER_COUNTER_1, 1), action(OVER_COUNTER_1, 1)),
  ECS29f(0x00D4, "Reset Voltage Counters (polyphase)", NETWORK_OPERATOR, NO_REPLAY | Only.POLYPHASE,
      action(UNDER_COUNTER_1, 1), action(OVER_COUNTER_1, 1), action(UNDER_COUNTER_2, 1), action(OVER_COUNTER_2, 1),
      action(UNDER_COUNTER_3, 1), action(OVER_COUNTER_3, 1)),
  ECS30(0x0046, "Set Billing Calendar (GBCS 1)", SUPPLIER, CRITICAL | NO_REPLAY | ONLY_V1, set(ONE_BILLING_TIME, 4)),
  ECS30a(0x00D7, "Set Billing Calendar", SUPPLIER, CRITICAL | NO_REPLAY | SINCE_V3,
      set(BILLING_CALENDAR, 4)),
  ECS34(0x0047, "Set Power Thresholds", SUPPLIER, 0,
      set(POWER_THRESHOLDS, 2)),
  ECS35a(0x0048, "Read Event Log", ANY_PARTY, 0,
      getRange(EVENT_LOG)),
  ECS35b(0x0049, "Read Security Log", ANY_PARTY, 0,
      getRange(SECURITY_LOG)),
  ECS35e(0x00B9, "Read Power Event Log", ANY_PARTY, 0,
      getRange(POWER_LOG)),
  ECS35f(0x00BA, "Read ALCS Event Log", SUPPLIER, UNTIL_V3,
      getRange(SWITCH_LOG)),
  ECS35g(0x00FD, "Read Auxiliary Controller Event Log", SUPPLIER | NETWORK_OPERATOR | LOAD_CONTROLLER, SINCE_V4,
      getRange(SWITCH_LOG)),
  ECS37(0x004A, "Set Maximum Demand Time Period", NETWORK_OPERATOR, NO_REPLAY,
      set(DEMAND_HOURS, 2).withScripts(DEMAND_TABLE, 1, 2)),
  ECS38(0x004B, "Update Randomised Offset Limit", SUPPLIER, CRITICAL | NO_REPLAY,
      set(OFFSET_LIMIT, 2)),
  ECS39a(0x004C, "Set MPAN", SUPPLIER, NO_REPLAY,
      set(IMPORT_MPANS, 2)),
  ECS39b(0x004D, "Set Export MPAN", ACB, NO_REPLAY,
      set(EXPORT_MPAN, 2)),
  ECS40(0x004E, "Read MPANs", ANY_PARTY, 0,
      get(IMPORT_MPANS, 2), get(EXPORT_MPAN, 2)),
  ECS42(0x004F, "Enable Supply", SUPPLIER, CRITICAL | NO_REPLAY,
      execute(SUPPLY_SCRIPTS, ENABLE_SUPPLY)),
  ECS43(0x0050, "Disable Supply", SUPPLIER, CRITICAL | NO_REPLAY,
      execute(SUPPLY_SCRIPTS, DISABLE_SUPPLY)),
  ECS44(0x0051, "Arm Supply", SUPPLIER, CRITICAL | NO_REPLAY,
      execute(SUPPLY_SCRIPTS, ARM_SUPPLY)),
  ECS45(0x0052, "Read Supply State", ANY_PARTY, 0,
      get(SUPPLY_STATE, 3)),
  ECS46a(0x0053, "Set ALCS Labels", SUPPLIER, CRITICAL,
      maybe(set(SWITCH_LABEL_1, 2)), maybe(set(SWITCH_LABEL_2, 2)), maybe(set(SWITCH_LABEL_3, 2)),
      maybe(set(SWITCH_LABEL_4, 2)), maybe(set(SWITCH_LABEL_5, 2))),
  ECS46c(0x0054, "Set ALCS Configuration", SUPPLIER, CRITICAL | NO_REPLAY | TIME_STAMPED | UNTIL_V3,
      maybe(set(SWITCH_ID_1, 2)), maybe(set(SWITCH_ID_2, 2)), maybe(set(SWITCH_ID_3, 2)), maybe(set(SWITCH_ID_4, 2)),
      maybe(set(SWITCH_ID_5, 2)), set(NEXT_SWITCH_DAYS, 2),
      set(NEXT_SWITCH_CALENDAR, 2).withScripts(SWITCH_TABLE, ofEverySwitch(0x01, 0x02)),
      activate(SWITCH_CALENDAR_ACTIVATION, 6), activate(SWITCH_DAYS_ACTIVATION, 6)),
  ECS46d(0x011A, "Set Auxiliary Controller Calendar", SUPPLIER, CRITICAL | NO_REPLAY | TIME_STAMPED | SINCE_V4,
      set(NEXT_SWITCH_DAYS, 2), set(NEXT_SWITCH_CALENDAR, 2).withScripts(SWITCH_TABLE, ofEveryLevel(IN_CALENDAR)),
      activate(SWITCH_CALENDAR_ACTIVATION, 6), activate(SWITCH_DAYS_ACTIVATION, 6)),
  ECS47(0x0055, "Set or Reset ALCS State", SUPPLIER, CRITICAL | NO_REPLAY | UNTIL_V3,
      maybe(set(CLOSE_MINUTES_1, 2)), maybe(set(OPEN_MINUTES_1, 2)), maybe(set(CLOSE_MINUTES_2, 2)),
      maybe(set(OPEN_MINUTES_2, 2)), maybe(set(CLOSE_MINUTES_3, 2)), maybe(set(OPEN_MINUTES_3, 2)),
      maybe(set(CLOSE_MINUTES_4, 2)), maybe(set(OPEN_MINUTES_4, 2)), maybe(set(CLOSE_MINUTES_5, 2)),
      maybe(set(OPEN_MINUTES_5, 2)),
      action(SWITCH_SCRIPTS, 1).withScripts(SWITCH_TABLE, ofEverySwitch(0x11, 0x12, 0x20, 0x20))),
  ECS47a(0x011E, "Set Auxiliary Controller State", SUPPLIER, CRITICAL | NO_REPLAY | SINCE_V4,
      set(SETTING_START_1, 2).forController(1), set(SETTING_END_1, 2).forController(1),
      set(SETTING_START_2, 2).forController(2), set(SETTING_END_2, 2).forController(2),
      set(SETTING_START_3, 2).forController(3), set(SETTING_END_3, 2).forController(3),
      set(SETTING_START_4, 2).forController(4), set(SETTING_END_4, 2).forController(4),
      set(SETTING_START_5, 2).forController(5), set(SETTING_END_5, 2).forController(5),
      action(SETTING_SCRIPTS, 1).withScripts(SWITCH_TABLE, ofEveryLevel(0))),
  ECS47e(0x011F, "Limit APC Level", LOAD_CONTROLLER, CRITICAL | NO_REPLAY | SINCE_V4,
      set(LIMIT_START_1, 2).forController(1), set(LIMIT_END_1, 2).forController(1),
      set(LIMIT_START_2, 2).forController(2), set(LIMIT_END_2, 2).forController(2),
      set(LIMIT_START_3, 2).forController(3), set(LIMIT_END_3, 2).forController(3),
      set(LIMIT_START_4, 2).forController(4), set(LIMIT_END_4, 2).forController(4),
      set(LIMIT_START_5, 2).forController(5), set(LIMIT_END_5, 2).forController(5),
      action(LIMIT_SCRIPTS, 1).withScripts(LIMIT_TABLE, ofEveryLevel(0))),
  ECS48(0x00DB, "Configure Daily Reset of Block Counters", SUPPLIER, CRITICAL | NO_REPLAY,
      set(BLOCK_RESET_CALENDAR, 4)),
  ECS50(0x0058, "Send Customer Identification Number", ACB, NO_REPLAY,
      set(CUSTOMER_NUMBER, 2)),
  ECS52(0x0059, "Read Firmware Version", ANY_PARTY, 0,
      get(FIRMWARE_VERSION, 2)),
  ECS57(0x005A, "Reset Maximum Demand", NETWORK_OPERATOR, 0,
      maybe(action(DEMAND_IMPORT, 1)), maybe(action(DEMAND_IN_HOURS, 1)), maybe(action(DEMAND_EXPORT, 1))),
  ECS61a(0x00BB, "Read ALCS Data", SUPPLIER | ACB, UNTIL_V3,
      maybe(get(SWITCH_LABEL_1, 2)), maybe(get(SWITCH_LABEL_2, 2)), maybe(get(SWITCH_LABEL_3, 2)),
      maybe(get(SWITCH_LABEL_4, 2)), maybe(get(SWITCH_LABEL_5, 2)), maybe(get(SWITCH_ID_1, 2)),
      maybe(get(SWITCH_ID_2, 2)), maybe(get(SWITCH_ID_3, 2)), maybe(get(SWITCH_ID_4, 2)), maybe(get(SWITCH_ID_5, 2)),
      get(SWITCH_DAYS, 2), get(SWITCH_CALENDAR, 2), maybe(get(SWITCH_STATE_1, 2)), maybe(get(SWITCH_STATE_2, 2)),
      maybe(get(SWITCH_STATE_3, 2)), maybe(get(SWITCH_STATE_4, 2)), maybe(get(SWITCH_STATE_5, 2))),
  ECS61c(0x005E, "Read Boost Button Data", SUPPLIER | ACB, 0,
      get(BOOST_AVAILABLE, 2), getRange(BOOST_LOG), get(FOLLOWS_BOOST_1, 2), get(FOLLOWS_BOOST_2, 2),
      get(FOLLOWS_BOOST_3, 2), get(FOLLOWS_BOOST_4, 2), get(FOLLOWS_BOOST_5, 2)),
  ECS61d(0x011C, "Read Auxiliary Controller Configuration", ANY_PARTY | LOAD_CONTROLLER, SINCE_V4,
      maybe(get(SWITCH_LABEL_1, 2)), maybe(get(SWITCH_LABEL_2, 2)), maybe(get(SWITCH_LABEL_3, 2)),
      maybe(get(SWITCH_LABEL_4, 2)), maybe(get(SWITCH_LABEL_5, 2)), get(SWITCH_DAYS, 2), get(SWITCH_CALENDAR, 2)),
  ECS61e(0x011D, "Read Auxiliary Controller States", ANY_PARTY | LOAD_CONTROLLER, SINCE_V4,
      get(CONTROLLER_TYPE_1, 2), get(CONTROLLER_TYPE_2, 2), get(CONTROLLER_TYPE_3, 2), get(CONTROLLER_TYPE_4, 2), get(CONTROLLER_TYPE_5, 2),
      get(CONTROLLER_STATE_1, 2), get(CONTROLLER_STATE_2, 2), get(CONTROLLER_STATE_3, 2), get(CONTROLLER_STATE_4, 2), get(CONTROLLER_STATE_5, 2)),
  ECS62(0x005F, "Set ALCS and Boost Button Association", SUPPLIER, NO_REPLAY,
      set(FOLLOWS_BOOST_1, 2), set(FOLLOWS_BOOST_2, 2), set(FOLLOWS_BOOST_3, 2), set(FOLLOWS_BOOST_4, 2),
      set(FOLLOWS_BOOST_5, 2)),
  ECS66(0x0060, "Read Daily Consumption Log", ANY_PARTY, ENCRYPTED,
      action(PROTECTED_DAILY_CONSUMPTION, 1)),
  ECS70(0x0062, "Set Clock", SUPPLIER, CRITICAL | NO_REPLAY,
      set(CLOCK, 9), action(CLOCK, 5), action(CLOCK, 4), get(CLOCK, 2), get(CLOCK, 4)),
  ECS81(0x0068, "Set Supply Tamper State", SUPPLIER, CRITICAL | NO_REPLAY | Only.METER,
      set(TAMPER_STATE, 2)),
  ECS82(0x0069, "Read Meter Balance", SUPPLIER, 0,
      get(METER_BALANCE, 2));

  @StartUp
  private static Instruction[] prepaymentConfiguration(Instruction maximumBalance) {
    return new Instruction[] {
      set(NEXT_NON_DISABLEMENT_DAYS, 2), maximumBalance, set(MAXIMUM_TOP_UP, 4),
      set(NEXT_NON_DISABLEMENT_CALENDAR, 2).withScripts(SUPPLY_TABLE, 0x20, 0x21), set(NEXT_DEBT_CAP, 4),
      set(NEXT_DEBT_CAP_PERIOD, 4), set(NEXT_LOW_CREDIT_THRESHOLD, 4), set(NEXT_EMERGENCY_CREDIT_LIMIT, 4),
      activate(NON_DISABLEMENT_DAYS_ACTIVATION, 6), set(NEXT_EMERGENCY_CREDIT_THRESHOLD, 4),
      activate(MAXIMUM_BALANCE, 6), activate(MAXIMUM_TOP_UP, 6), activate(NEXT_DEBT_CAP, 6),
      activate(NEXT_DEBT_CAP_PERIOD, 6), activate(NEXT_LOW_CREDIT_THRESHOLD, 6),
      activate(NEXT_EMERGENCY_CREDIT_LIMIT, 6), activate(NEXT_EMERGENCY_CREDIT_THRESHOLD, 6),
      activate(NON_DISABLEMENT_CALENDAR_ACTIVATION, 6)};
  }
  // spotless:on

  /** Flags of this table: for one variant alone, or with passive values for it alone. */
  private static final class Only {
    static final int TWIN = 1 << 8;
    static final int POLYPHASE = 1 << 9;
    static final int OWN_PASSIVE = 1 << 10;

    /** A standalone controller has its objects, but only to be read. */
    static final int METER = 1 << 11;
  }

  private static final EsmeUseCase[] ALL = values();

  private final Terms terms;
  private final String title;
  private final Instruction[] instructions;

  EsmeUseCase(int messageCode, String title, int roles, int flags, Instruction... instructions) {
    terms = new Terms(name(), messageCode, roles, flags);
    this.title = title;
    this.instructions = instructions;
  }

  @Nullable
  public static EsmeUseCase withMessageCode(int messageCode) {
    return UseCase.find(ALL, messageCode);
  }

  @Override
  public Terms terms() {
    return terms;
  }

  @Override
  public String title() {
    return title;
  }

  /** It sets what another use case does, and must not disturb one that waits (GBCS 9.2.2.3). */
  static boolean hasOwnPassive(UseCase useCase) {
    return useCase.is(Only.OWN_PASSIVE);
  }

  /** True if a standalone controller has it: the objects that it names are all of both devices. */
  @StartUp
  boolean isForSapc() {
    boolean shared = !is(Only.METER) && isIn(GbcsVersion.V4);
    for (Instruction instruction : instructions) {
      shared &= ((EsmeObject) instruction.object).binding instanceof EsmeObject.Shared;
    }
    return shared;
  }

  public boolean isFor(Variant variant) {
    return (!is(Only.TWIN) || variant == Variant.TWIN)
        && (!is(Only.POLYPHASE) || variant == Variant.POLYPHASE);
  }

  @Override
  public int instructions() {
    return instructions.length;
  }

  @Override
  public Instruction instruction(int index) {
    return instructions[index];
  }
}
