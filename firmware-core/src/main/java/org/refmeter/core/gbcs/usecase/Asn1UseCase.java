package org.refmeter.core.gbcs.usecase;

import static org.refmeter.core.gbcs.GbcsVersion.SINCE_V4;
import static org.refmeter.core.gbcs.credentials.Role.ACCESS_CONTROL_BROKER;
import static org.refmeter.core.gbcs.credentials.Role.LOAD_CONTROLLER;
import static org.refmeter.core.gbcs.credentials.Role.NETWORK_OPERATOR;
import static org.refmeter.core.gbcs.credentials.Role.RECOVERY;
import static org.refmeter.core.gbcs.credentials.Role.ROOT;
import static org.refmeter.core.gbcs.credentials.Role.SUPPLIER;
import static org.refmeter.core.gbcs.credentials.Role.TRANSITIONAL_COS;
import static org.refmeter.core.gbcs.credentials.Role.WAN_PROVIDER;

import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.credentials.Role;

/**
 * The use cases of GBCS chapters 11 and 13. Each kind of device takes some, from those of the
 * senders that it has a cell for.
 */
@SuppressWarnings("ImmutableEnumChecker") // Terms is immutable, but the checker cannot be told.
public enum Asn1UseCase implements UseCase {
  // spotless:off
  CS02a(0x0008, CHECKS_ITSELF, ACCESS_CONTROL_BROKER, SUPPLIER, NETWORK_OPERATOR, TRANSITIONAL_COS, WAN_PROVIDER, RECOVERY),

  CS02bSupplierBySupplier(0x0102, CHECKS_ITSELF | CRITICAL | TIME_STAMPED, SUPPLIER),
  CS02bNOByNO(0x0103, CHECKS_ITSELF | CRITICAL | TIME_STAMPED, NETWORK_OPERATOR),
  CS02bACBByACB(0x0104, CHECKS_ITSELF | CRITICAL | TIME_STAMPED, ACCESS_CONTROL_BROKER),
  CS02bWPByWP(0x0105, CHECKS_ITSELF | CRITICAL | TIME_STAMPED, WAN_PROVIDER),
  CS02bTransCoSByTransCoS(0x0106, CHECKS_ITSELF | CRITICAL | TIME_STAMPED, TRANSITIONAL_COS),
  CS02bSupplierByTransCoS(0x0107, CHECKS_ITSELF | CRITICAL | TIME_STAMPED, TRANSITIONAL_COS),
  CS02bAnyByRecovery(0x0108, CHECKS_ITSELF | CRITICAL | TIME_STAMPED, RECOVERY),
  CS02bAnyByContingency(0x0109, CHECKS_ITSELF | CRITICAL | TIME_STAMPED, ROOT),

  CS02c(0x000A, CRITICAL | NO_REPLAY, SUPPLIER, WAN_PROVIDER),
  CS02d(0x000B, CRITICAL | NO_REPLAY, SUPPLIER, WAN_PROVIDER),
  CS02e(0x000C, CRITICAL | MAC_UNCHECKED, SUPPLIER, WAN_PROVIDER),

  CS02f(0x011B, CHECKS_ITSELF | SINCE_V4,
      ACCESS_CONTROL_BROKER, SUPPLIER, NETWORK_OPERATOR, TRANSITIONAL_COS, RECOVERY, LOAD_CONTROLLER),
  CS02gLoadControllerByLoadController(0x0125, CHECKS_ITSELF | CRITICAL | TIME_STAMPED | SINCE_V4, LOAD_CONTROLLER),
  CS02gLoadControllerBySupplier(0x0126, CHECKS_ITSELF | CRITICAL | TIME_STAMPED | SINCE_V4, SUPPLIER),
  CS03A1(0x000D, CRITICAL | NO_REPLAY, SUPPLIER),
  CS03A2(0x00AB, CRITICAL | NO_REPLAY, SUPPLIER, ACCESS_CONTROL_BROKER),
  CS03B(0x000E, NO_REPLAY, SUPPLIER, ACCESS_CONTROL_BROKER),
  CS03C(0x00AF, CRITICAL | NO_REPLAY, SUPPLIER, ACCESS_CONTROL_BROKER),
  CS04AC(0x000F, CRITICAL | NO_REPLAY, SUPPLIER, ACCESS_CONTROL_BROKER),
  CS04B(0x0010, NO_REPLAY, SUPPLIER, ACCESS_CONTROL_BROKER),
  CS06(0x0012, CRITICAL | TIME_STAMPED, SUPPLIER, WAN_PROVIDER),
  CS07(0x0013, 0, SUPPLIER, ACCESS_CONTROL_BROKER),
  CS08(0x0129, SINCE_V4, ACCESS_CONTROL_BROKER),
  GCS59(0x008C, NO_REPLAY, ACCESS_CONTROL_BROKER);
  // spotless:on

  private static final Asn1UseCase[] ALL = values();

  private final Terms terms;

  Asn1UseCase(int messageCode, int flags, Role... senders) {
    int bits = 0;
    for (Role role : senders) {
      bits |= role.bit();
    }
    terms = new Terms(name(), messageCode, bits, flags);
  }

  @Nullable
  public static Asn1UseCase withMessageCode(int messageCode) {
    return UseCase.find(ALL, messageCode);
  }

  @Override
  public Terms terms() {
    return terms;
  }
}
