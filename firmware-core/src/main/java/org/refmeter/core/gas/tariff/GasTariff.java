package org.refmeter.core.gas.tariff;

import org.refmeter.core.billing.payment.Payment;
import org.refmeter.core.billing.payment.StandingCharge;
import org.refmeter.core.billing.price.Prices;
import org.refmeter.core.gbcs.future.Activation;

/** Which register each litre goes to, and what it costs. */
public final class GasTariff extends TariffTerms {
  /** Prices are in millipence for a kWh, and energy is in Wh. */
  private static final int COST_EXPONENT = Prices.MILLIPENCE_SCALE - 3;

  /** So many are booked at a time, which keeps every product within 63 bits. */
  private static final int MAX_LITRES = 1000;

  public final GasRegisters registers;

  private final Payment payment;

  public GasTariff(Activation.Context context, Payment payment) {
    super(context, new StandingCharge(context, payment));
    this.payment = payment;
    registers = new GasRegisters(context.store);
  }

  @Override
  protected int blockReached() {
    return thresholds.active().blockFor(registers.partsInPeriod());
  }

  /** A litre is counted in the block in which it starts. Its energy is split at the threshold. */
  public void consume(long litres) {
    long each = conversion.partsInALitre();
    for (long left = litres; left > 0; ) {
      int tier = tier();
      long taken =
          Math.min(Math.min(left, MAX_LITRES), each == 0 ? left : (roomIn(tier) - 1) / each + 1);
      registers.addLitres(hasBlocks(), tier, taken);
      charge(taken * each);
      left -= taken;
    }
  }

  private void charge(long parts) {
    for (long left = parts; left > 0; ) {
      int tier = tier();
      long taken = Math.min(left, roomIn(tier));
      payment.chargeForEnergy(
          registers.addEnergy(hasBlocks(), taken, price(hasBlocks(), tier)), COST_EXPONENT);
      left -= taken;
    }
  }

  private long roomIn(int tier) {
    long end = tier < lastBlock() ? thresholds.active().endOf(tier) : Long.MAX_VALUE;
    return end == Long.MAX_VALUE ? end : end - registers.partsInPeriod();
  }
}
