package org.refmeter.cosem.esme;

import static org.refmeter.cosem.esme.EsmeObject.*;
import static org.refmeter.cosem.esme.Instruction.*;
import static org.refmeter.cosem.esme.Rights.*;

import org.refmeter.core.Nullable;
import org.refmeter.core.envelope.UseCase;

/**
 * The use-case table. A row is a message code, a title, the roles that may send it, its flags, and
 * the instructions that a command must have, in order.
 */
@SuppressWarnings("ImmutableEnumChecker") // Arrays stand in for immutable lists, which CLDC lacks.
public enum EsmeUseCase implements UseCase {
  // spotless:off
  ECS01a(0x0019, "Set Tariff and Price", SUPPLIER, CRITICAL | NO_REPLAY | TIME_STAMPED,
      set(TARIFF_CALENDAR, 7), set(TARIFF_CALENDAR, 8),
      set(TARIFF_CALENDAR, 9).withScripts(TARIFF_SCRIPTS, 0x01, 0x30, 0x65, 0x84),
      set(NEXT_SPECIAL_DAYS, 2),
      set(NEXT_THRESHOLDS_1, 2), set(NEXT_THRESHOLDS_2, 2), set(NEXT_THRESHOLDS_3, 2), set(NEXT_THRESHOLDS_4, 2),
      set(NEXT_THRESHOLDS_5, 2), set(NEXT_THRESHOLDS_6, 2), set(NEXT_THRESHOLDS_7, 2), set(NEXT_THRESHOLDS_8, 2),
      set(CURRENCY, 4), set(STANDING_CHARGE, 6), set(PRICES, 6),
      activate(TARIFF_CALENDAR, 10), activate(SPECIAL_DAYS_ACTIVATION, 6), activate(CURRENCY, 6),
      activate(STANDING_CHARGE, 7), activate(PRICES, 7), activate(THRESHOLDS_ACTIVATION, 6)),
  ECS01b(0x00A2, "Set Price", SUPPLIER, CRITICAL | NO_REPLAY | TIME_STAMPED,
      set(STANDING_CHARGE, 6), set(PRICES, 6), activate(STANDING_CHARGE, 7), activate(PRICES, 7)),
  ECS04b(0x00B3, "Reset Meter Balance", SUPPLIER, CRITICAL | NO_REPLAY,
      action(METER_BALANCE, 2), action(EMERGENCY_CREDIT, 2), action(ACCUMULATED_DEBT, 2)),
  ECS05(0x001D, "Reset Tariff Block Counter Matrix", SUPPLIER, CRITICAL | NO_REPLAY,
      execute(TARIFF_SCRIPTS, RESET_BLOCK_COUNTERS)),
  ECS12(0x0022, "Set Change of Tenancy Date", SUPPLIER, 0,
      set(TENANCY_DATE, 2)),
  ECS17b(0x0027, "Read Import Energy Registers", SUPPLIER | NETWORK_OPERATOR, ENCRYPTED | TIME_STAMPED,
      action(PROTECTED_IMPORT_REGISTERS, 1)),
  ECS17d(0x0029, "Read TOU Registers", SUPPLIER | NETWORK_OPERATOR, ENCRYPTED | TIME_STAMPED,
      action(PROTECTED_RATE_REGISTERS, 1)),
  ECS17e(0x002A, "Read TOU with Blocks Registers", SUPPLIER | NETWORK_OPERATOR, ENCRYPTED | TIME_STAMPED,
      action(PROTECTED_BLOCK_REGISTERS, 1)),
  ECS22b(0x0037, "Read Half Hour Profile Data (active import)", ANY_PARTY, ENCRYPTED,
      action(PROTECTED_IMPORT_PROFILE, 1)),
  ECS24(0x003A, "Read Tariff Data", SUPPLIER | ACB, 0,
      get(ACTIVE_PRICE, 2), get(ACTIVE_PRICE, 3),
      get(TARIFF_CALENDAR, 3), get(TARIFF_CALENDAR, 4), get(TARIFF_CALENDAR, 5), get(SPECIAL_DAYS, 2),
      get(THRESHOLDS_1, 2), get(THRESHOLDS_2, 2), get(THRESHOLDS_3, 2), get(THRESHOLDS_4, 2),
      get(THRESHOLDS_5, 2), get(THRESHOLDS_6, 2), get(THRESHOLDS_7, 2), get(THRESHOLDS_8, 2),
      get(CURRENCY, 2), get(STANDING_CHARGE, 5), get(PRICES, 5)),
  ECS35b(0x0049, "Read Security Log", ANY_PARTY, 0,
      getRange(SECURITY_LOG)),
  ECS52(0x0059, "Read Firmware Version", ANY_PARTY, 0,
      get(FIRMWARE_VERSION, 2)),
  ECS70(0x0062, "Set Clock", SUPPLIER, CRITICAL | NO_REPLAY,
      set(CLOCK, 9), action(CLOCK, 5), action(CLOCK, 4), get(CLOCK, 2), get(CLOCK, 4)),
  ECS82(0x0069, "Read Meter Balance", SUPPLIER, 0,
      get(METER_BALANCE, 2));
  // spotless:on

  private static final EsmeUseCase[] ALL = values();

  private final String reference = name();
  private final int messageCode;
  private final String title;
  private final int roles;
  private final int flags;
  private final Instruction[] instructions;

  EsmeUseCase(int messageCode, String title, int roles, int flags, Instruction... instructions) {
    this.messageCode = messageCode;
    this.title = title;
    this.roles = roles;
    this.flags = flags;
    this.instructions = instructions;
  }

  @Nullable
  public static EsmeUseCase withMessageCode(int messageCode) {
    for (EsmeUseCase useCase : ALL) {
      if (useCase.messageCode == messageCode) {
        return useCase;
      }
    }
    return null;
  }

  @Override
  public String reference() {
    return reference;
  }

  @Override
  public int messageCode() {
    return messageCode;
  }

  public String title() {
    return title;
  }

  @Override
  public int roles() {
    return roles;
  }

  @Override
  public boolean is(int flag) {
    return (flags & flag) != 0;
  }

  public int instructions() {
    return instructions.length;
  }

  public Instruction instruction(int index) {
    return instructions[index];
  }
}
