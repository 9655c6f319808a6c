package org.refmeter.core.hub;

import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.device.DeviceKind;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;

/** What makes a device a Communications Hub Function, as far as the shared layers can tell. */
public final class Chf {
  private static final int IMAGE_TYPE = 0x0002;

  /** The longest is a full event log, which is under half of this. */
  private static final int MAX_RESPONSE = 4 * Block.MAX_DATA;

  public static final DeviceKind KIND =
      new DeviceKind(AnchorCell.WAN_PROVIDER_DS, IMAGE_TYPE)
          .trusting(
              AnchorCell.ROOT,
              AnchorCell.RECOVERY_DS,
              AnchorCell.ACB_DS,
              AnchorCell.ACB_KA,
              AnchorCell.WAN_PROVIDER_DS)
          .withBrokerSigning()
          .takingShortCommands()
          .answeringWithin(MAX_RESPONSE)
          .taking(
              Asn1UseCase.CS02a,
              Asn1UseCase.CS02bACBByACB,
              Asn1UseCase.CS02bWPByWP,
              Asn1UseCase.CS02bAnyByRecovery,
              Asn1UseCase.CS02bAnyByContingency,
              Asn1UseCase.CS02c,
              Asn1UseCase.CS02d,
              Asn1UseCase.CS02e,
              Asn1UseCase.CS06)
          // GBCS 11.2.6 and 16.4 give these alerts a form only for a meter.
          .onlyLogging(
              DeviceEvent.IMAGE_VERIFIED, DeviceEvent.IMAGE_REFUSED, DeviceEvent.INTEGRITY_WARNING)
          .raising(HubEvent.values());

  private Chf() {}
}
