package org.refmeter.core.keypad;

import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.device.DeviceKind;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.join.JoinMethod;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;

/** What makes a device a Prepayment Interface Device. It has no supplier: the broker manages it. */
public final class Ppmid {
  private static final int IMAGE_TYPE = 0x0004;

  public static final DeviceKind KIND =
      new DeviceKind(AnchorCell.ACB_DS, IMAGE_TYPE)
          .trusting(AnchorCell.ROOT, AnchorCell.RECOVERY_DS, AnchorCell.ACB_DS, AnchorCell.ACB_KA)
          .withoutClockOrLogs()
          // The hub says how the transfer ended, in CCS08.
          .onlyLogging(DeviceEvent.IMAGE_VERIFIED, DeviceEvent.IMAGE_REFUSED)
          .taking(
              Asn1UseCase.CS02a,
              Asn1UseCase.CS02bACBByACB,
              Asn1UseCase.CS02bAnyByRecovery,
              Asn1UseCase.CS02bAnyByContingency,
              Asn1UseCase.CS03A2,
              Asn1UseCase.CS03C,
              Asn1UseCase.CS04AC,
              Asn1UseCase.CS07)
          .gainingInV4(Asn1UseCase.CS08)
          .joining(JoinMethod.A_RESPONDER, DeviceType.ESME)
          .joining(JoinMethod.C, DeviceType.GSME);

  private Ppmid() {}
}
