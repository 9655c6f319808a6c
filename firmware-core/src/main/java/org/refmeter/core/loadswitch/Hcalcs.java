package org.refmeter.core.loadswitch;

import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.device.DeviceKind;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.join.JoinMethod;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;

/** What makes a device a HAN Connected Auxiliary Load Control Switch. */
public final class Hcalcs {
  private static final int IMAGE_TYPE = 0x0005;

  public static final DeviceKind KIND =
      new DeviceKind(AnchorCell.SUPPLIER_DS, IMAGE_TYPE)
          .trusting(
              AnchorCell.ROOT,
              AnchorCell.RECOVERY_DS,
              AnchorCell.SUPPLIER_DS,
              AnchorCell.ACB_KA,
              AnchorCell.TRANSITIONAL_COS_DS)
          .withoutClockOrLogs()
          .taking(
              Asn1UseCase.CS02a,
              Asn1UseCase.CS02bSupplierBySupplier,
              Asn1UseCase.CS02bACBByACB,
              Asn1UseCase.CS02bTransCoSByTransCoS,
              Asn1UseCase.CS02bSupplierByTransCoS,
              Asn1UseCase.CS02bAnyByRecovery,
              Asn1UseCase.CS02bAnyByContingency,
              Asn1UseCase.CS03A2,
              Asn1UseCase.CS04AC,
              Asn1UseCase.CS07)
          .gainingInV4(Asn1UseCase.CS06, Asn1UseCase.CS08)
          .joining(JoinMethod.A_RESPONDER, DeviceType.ESME);

  private Hcalcs() {}
}
