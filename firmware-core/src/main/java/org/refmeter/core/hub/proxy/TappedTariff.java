package org.refmeter.core.hub.proxy;

import org.refmeter.core.billing.payment.StandingCharge;
import org.refmeter.core.billing.price.Prices;
import org.refmeter.core.gas.tariff.GasRegisters;
import org.refmeter.core.gas.tariff.TariffTerms;
import org.refmeter.core.gbcs.future.Activation;

/** The proxy's copy of the tariff. The rate follows the hub's clock (GBCS 10.4.2.11). */
final class TappedTariff extends TariffTerms {
  private static final int FIRST_BLOCK_COUNTER = 0x0700;

  private final MirroredValues mirrored;

  TappedTariff(Activation.Context context, MirroredValues mirrored) {
    super(context, new StandingCharge(context, Prices.WIDE));
    this.mirrored = mirrored;
  }

  /** Only the meter knows the energy of each litre, so this is the last block that it has used. */
  @Override
  protected int blockReached() {
    int block = GasRegisters.TIERS - 1;
    while (block > 0 && mirrored.get(MirroredValues.METERING, FIRST_BLOCK_COUNTER + block) <= 0) {
      block--;
    }
    return block;
  }
}
