package org.refmeter.core.electricity;

import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.device.DeviceKind;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.join.JoinMethod;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;

/** What makes a device a Standalone Auxiliary Proportional Controller, which came with GBCS 4. */
public final class Sapc {
  private static final int IMAGE_TYPE = 0x0006;

  /** The longest is ECS61d with a full calendar, which is about 6,700 bytes. */
  private static final int MAX_RESPONSE = 7 * Block.MAX_DATA;

  public static final DeviceKind KIND =
      new DeviceKind(AnchorCell.SUPPLIER_DS, IMAGE_TYPE)
          .usuallyOf(GbcsVersion.V4)
          .trusting(
              AnchorCell.ROOT,
              AnchorCell.RECOVERY_DS,
              AnchorCell.SUPPLIER_DS,
              AnchorCell.SUPPLIER_KA,
              AnchorCell.NETWORK_OPERATOR_DS,
              AnchorCell.NETWORK_OPERATOR_KA,
              AnchorCell.ACB_KA,
              AnchorCell.TRANSITIONAL_COS_DS,
              AnchorCell.LOAD_CONTROLLER_DS,
              AnchorCell.LOAD_CONTROLLER_KA)
          .answeringWithin(MAX_RESPONSE)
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
              Asn1UseCase.CS04AC,
              Asn1UseCase.CS06,
              Asn1UseCase.CS07)
          .joining(JoinMethod.A_INITIATOR, DeviceType.HCALCS)
          .raising(ControllerEvent.values());

  private Sapc() {}
}
