package org.refmeter.core.electricity;

import org.refmeter.core.billing.BillingEvent;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.device.DeviceKind;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.join.JoinMethod;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;

/** What makes a device an electricity meter, as far as the shared layers can tell. */
public final class Esme {
  private static final int IMAGE_TYPE = 0x0001;

  public static final DeviceKind KIND =
      new DeviceKind(AnchorCell.SUPPLIER_DS, IMAGE_TYPE)
          .trusting(
              AnchorCell.ROOT,
              AnchorCell.RECOVERY_DS,
              AnchorCell.SUPPLIER_DS,
              AnchorCell.SUPPLIER_KA,
              AnchorCell.SUPPLIER_TOPUP_KA,
              AnchorCell.NETWORK_OPERATOR_DS,
              AnchorCell.NETWORK_OPERATOR_KA,
              AnchorCell.ACB_KA,
              AnchorCell.TRANSITIONAL_COS_DS,
              AnchorCell.LOAD_CONTROLLER_DS,
              AnchorCell.LOAD_CONTROLLER_KA)
          .taking(
              Asn1UseCase.CS02a,
              Asn1UseCase.CS02bSupplierBySupplier,
              Asn1UseCase.CS02bNOByNO,
              Asn1UseCase.CS02bACBByACB,
              Asn1UseCase.CS02bTransCoSByTransCoS,
              Asn1UseCase.CS02bSupplierByTransCoS,
              Asn1UseCase.CS02bAnyByRecovery,
              Asn1UseCase.CS02bAnyByContingency,
              Asn1UseCase.CS02c,
              Asn1UseCase.CS02d,
              Asn1UseCase.CS02e,
              Asn1UseCase.CS02f,
              Asn1UseCase.CS02gLoadControllerByLoadController,
              Asn1UseCase.CS02gLoadControllerBySupplier,
              Asn1UseCase.CS03A1,
              Asn1UseCase.CS03B,
              Asn1UseCase.CS04AC,
              Asn1UseCase.CS04B,
              Asn1UseCase.CS06,
              Asn1UseCase.CS07)
          .joining(JoinMethod.A_INITIATOR, DeviceType.HCALCS, DeviceType.PPMID)
          .joining(JoinMethod.B, DeviceType.TYPE_2)
          .raising(BillingEvent.values())
          .raising(ElectricityEvent.values())
          .raising(ControllerEvent.values());

  private Esme() {}
}
