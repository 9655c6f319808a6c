package org.refmeter.core.meter;

import org.refmeter.core.setting.Amount;
import org.refmeter.core.setting.Text;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.store.Store;

/** What the supplier and the broker give the meter to show. */
public final class Details {
  public static final int MPAN_LENGTH = 13;

  private static final int MAX_MESSAGE = 116;
  private static final int MAX_NAME = 15;
  private static final int MAX_TELEPHONE = 18;

  public final Text message;
  public final Text supplierName;
  public final Text supplierTelephone;

  /** The primary element's, and then any secondary element's. */
  public final Text importMpans;

  public final Text exportMpan;
  public final Text customerNumber;

  /** The power, in watts, from which the display calls it medium, and high. */
  public final Amount mediumPower;

  public final Amount highPower;

  Details(Store store) {
    message = new Text(store, RegionId.SUPPLIER_MESSAGE, MAX_MESSAGE);
    supplierName = new Text(store, RegionId.SUPPLIER_NAME, MAX_NAME);
    supplierTelephone = new Text(store, RegionId.SUPPLIER_TELEPHONE, MAX_TELEPHONE);
    importMpans = new Text(store, RegionId.IMPORT_MPANS, 2 * MPAN_LENGTH);
    exportMpan = new Text(store, RegionId.EXPORT_MPAN, MPAN_LENGTH);
    customerNumber = new Text(store, RegionId.CUSTOMER_NUMBER, 4);
    mediumPower = new Amount(store, RegionId.MEDIUM_POWER, 500);
    highPower = new Amount(store, RegionId.HIGH_POWER, 3000);
  }
}
