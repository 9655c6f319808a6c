package org.refmeter.cosem.hub;

import static org.refmeter.core.gbcs.GbcsVersion.ONLY_V1;
import static org.refmeter.core.gbcs.GbcsVersion.SINCE_V3;
import static org.refmeter.cosem.gbcs.Instruction.action;
import static org.refmeter.cosem.gbcs.Instruction.get;
import static org.refmeter.cosem.gbcs.Instruction.getRange;
import static org.refmeter.cosem.gbcs.Instruction.set;
import static org.refmeter.cosem.hub.HubObject.DEVICE_LOG;
import static org.refmeter.cosem.hub.HubObject.ENTITY_ID;
import static org.refmeter.cosem.hub.HubObject.EVENT_LOG;
import static org.refmeter.cosem.hub.HubObject.FIRMWARE_VERSION;
import static org.refmeter.cosem.hub.HubObject.HISTORIC_LOG;
import static org.refmeter.cosem.hub.HubObject.MANUFACTURER;
import static org.refmeter.cosem.hub.HubObject.MANUFACTURERS_LETTERS;
import static org.refmeter.cosem.hub.HubObject.MODEL_TYPE;
import static org.refmeter.cosem.hub.HubObject.SECURITY_LOG;
import static org.refmeter.cosem.hub.HubObject.SUB_GHZ_CHANNEL;
import static org.refmeter.cosem.hub.HubObject.SUB_GHZ_CHANNEL_LOG;
import static org.refmeter.cosem.hub.HubObject.SUB_GHZ_SCAN;
import static org.refmeter.cosem.hub.HubObject.SUB_GHZ_SETTINGS;

import org.refmeter.core.gbcs.usecase.Terms;
import org.refmeter.cosem.gbcs.DlmsUseCase;
import org.refmeter.cosem.gbcs.Instruction;
import org.refmeter.cosem.gbcs.Rights;

/** The hub's DLMS use cases. It knows no supplier, so they all come from the broker. */
@SuppressWarnings("ImmutableEnumChecker") // Arrays stand in for immutable lists, which CLDC lacks.
public enum HubUseCase implements DlmsUseCase {
  // spotless:off
  CCS01(0x0001, "Add Device to CHF Device Log", NO_REPLAY,
      action(DEVICE_LOG, 1), set(DEVICE_LOG, 3), set(DEVICE_LOG, 2)),
  CCS02(0x0002, "Remove Device from CHF Device Log", NO_REPLAY, action(DEVICE_LOG, 2)),
  CCS03(0x0003, "Restore CHF Device Log", NO_REPLAY, action(DEVICE_LOG, 5)),
  CCS05(0x0004, "Read CHF Device Log (GBCS 1)", ONLY_V1, get(DEVICE_LOG, 4)),
  CCS06(0x010F, "Read CHF Device Log and Check HAN Communications", SINCE_V3, get(DEVICE_LOG, 4)),
  CCS07(0x00FE, "Read CHF Device Logs", 0, action(DEVICE_LOG, 4), action(HISTORIC_LOG, 4)),
  DBCH01(0x010A, "Read CHF Sub GHz Channel", SINCE_V3, get(SUB_GHZ_CHANNEL, 2)),
  DBCH02(0x010B, "Read CHF Sub GHz Channel Log", SINCE_V3, getRange(SUB_GHZ_CHANNEL_LOG)),
  DBCH03(0x010C, "Read CHF Sub GHz Configuration", SINCE_V3, get(SUB_GHZ_SETTINGS, 2)),
  DBCH04(0x010D, "Set CHF Sub GHz Configuration", SINCE_V3 | NO_REPLAY, set(SUB_GHZ_SETTINGS, 2)),
  DBCH05(0x010E, "Request CHF Sub GHz Channel Scan", SINCE_V3 | NO_REPLAY, set(SUB_GHZ_SCAN, 2)),
  ECS26i(0x0092, "Read CHF Identity (GBCS 1)", ONLY_V1, get(ENTITY_ID, 2), get(MODEL_TYPE, 2), get(MANUFACTURERS_LETTERS, 2)),
  ECS26n(0x00FA, "Read CHF Configuration (CH identity and type)", SINCE_V3, get(MODEL_TYPE, 2), get(MANUFACTURER, 2)),
  ECS35c(0x0093, "Read CHF Event Log", 0, getRange(EVENT_LOG)),
  ECS35d(0x0094, "Read CHF Security Log", 0, getRange(SECURITY_LOG)),
  ECS52(0x0059, "Read Firmware Version", 0, get(FIRMWARE_VERSION, 2));
  // spotless:on

  static final HubUseCase[] ALL = values();

  private final Terms terms;
  private final String title;
  private final Instruction[] instructions;

  HubUseCase(int messageCode, String title, int flags, Instruction... instructions) {
    terms = new Terms(name(), messageCode, Rights.ACB, flags);
    this.title = title;
    this.instructions = instructions;
  }

  @Override
  public Terms terms() {
    return terms;
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public int instructions() {
    return instructions.length;
  }

  @Override
  public Instruction instruction(int index) {
    return instructions[index];
  }

  /** A single-band hub has no such use case. */
  public boolean needsDualBand() {
    return compareTo(DBCH01) >= 0 && compareTo(DBCH05) <= 0;
  }
}
