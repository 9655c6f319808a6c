package org.refmeter.core.hub;

import org.refmeter.core.StartUp;
import org.refmeter.core.gas.Gsme;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.device.DeviceKind;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.join.JoinMethod;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.platform.store.Store;

/** What makes a device a Gas Proxy Function, as far as the shared layers can tell. */
public final class Gpf {
  /** It has no image of its own, and takes no CS06: the hub's firmware is its firmware. */
  private static final int NO_IMAGE = 0xFFFF;

  public static final DeviceKind KIND =
      new DeviceKind(AnchorCell.SUPPLIER_DS, NO_IMAGE)
          .trusting(
              AnchorCell.ROOT,
              AnchorCell.RECOVERY_DS,
              AnchorCell.SUPPLIER_DS,
              AnchorCell.SUPPLIER_KA,
              // It has no use for this, but the DCC's handover fills it.
              AnchorCell.SUPPLIER_TOPUP_KA,
              AnchorCell.NETWORK_OPERATOR_DS,
              AnchorCell.NETWORK_OPERATOR_KA,
              AnchorCell.ACB_KA,
              AnchorCell.TRANSITIONAL_COS_DS)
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
              Asn1UseCase.CS03B,
              Asn1UseCase.CS04B,
              Asn1UseCase.CS07)
          .joining(JoinMethod.B, DeviceType.PPMID, DeviceType.TYPE_2)
          .takingShortCommands()
          .answeringWithin(Gsme.KIND.longestResponse())
          .raising(ProxyEvent.values());

  private Gpf() {}

  /** The proxy's part of a hub's store. */
  @StartUp
  public static Store storeIn(Store hubStore) {
    return hubStore.renumberedFrom(HubRegion.PROXY);
  }
}
