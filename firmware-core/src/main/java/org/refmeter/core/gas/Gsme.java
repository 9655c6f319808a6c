package org.refmeter.core.gas;

import org.refmeter.core.billing.BillingEvent;
import org.refmeter.core.billing.payment.Bookkeeping;
import org.refmeter.core.billing.price.Prices;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.device.DeviceKind;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.join.JoinMethod;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;

/** What makes a device a gas meter, as far as the shared layers can tell. */
public final class Gsme {
  private static final int IMAGE_TYPE = 0x0003;

  /** The whole profile is the longest response: three bytes for each half hour of 13 months. */
  private static final int LONGEST_RESPONSE = 51 * 1149;

  public static final DeviceKind KIND =
      new DeviceKind(AnchorCell.SUPPLIER_DS, IMAGE_TYPE)
          .trusting(
              AnchorCell.ROOT,
              AnchorCell.RECOVERY_DS,
              AnchorCell.SUPPLIER_DS,
              AnchorCell.SUPPLIER_KA,
              AnchorCell.SUPPLIER_TOPUP_KA,
              AnchorCell.NETWORK_OPERATOR_KA,
              AnchorCell.ACB_KA,
              AnchorCell.TRANSITIONAL_COS_DS)
          .taking(
              Asn1UseCase.CS02a,
              Asn1UseCase.CS02bSupplierBySupplier,
              Asn1UseCase.CS02bACBByACB,
              Asn1UseCase.CS02bTransCoSByTransCoS,
              Asn1UseCase.CS02bSupplierByTransCoS,
              Asn1UseCase.CS02bAnyByRecovery,
              Asn1UseCase.CS02bAnyByContingency,
              Asn1UseCase.CS02c,
              Asn1UseCase.CS02d,
              Asn1UseCase.CS02e,
              Asn1UseCase.CS03B,
              Asn1UseCase.CS03C,
              Asn1UseCase.CS04AC,
              Asn1UseCase.CS04B,
              Asn1UseCase.CS06,
              Asn1UseCase.CS07)
          .joining(JoinMethod.B, DeviceType.GPF)
          .joining(JoinMethod.C, DeviceType.PPMID)
          .takingShortCommands()
          .answeringWithin(LONGEST_RESPONSE)
          .raising(BillingEvent.values())
          .raising(GasEvent.values());

  /** Prices of 32 bits, a debt cap in millipence, and a balance for each payment mode (GCS60). */
  public static final Bookkeeping BOOKS =
      new Bookkeeping(Prices.WIDE, 1, Integer.MAX_VALUE, GasRegion.CREDIT_BALANCE);

  private Gsme() {}
}
