package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.bench.gas.GasSupplier.NOW;
import static org.refmeter.bench.gas.GasSupplier.adjustment;
import static org.refmeter.bench.gas.GasSupplier.debt;
import static org.refmeter.bench.gas.GasSupplier.mode;
import static org.refmeter.bench.gas.GasSupplier.prepaymentSettings;
import static org.refmeter.bench.gas.GasSupplier.snapshots;
import static org.refmeter.bench.gas.GasSupplier.tariff;
import static org.refmeter.bench.gas.Gbz.le;
import static org.refmeter.zse.gsme.GsmeUseCase.CS10a;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS01a;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS03;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS04;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS05;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS07;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS16a;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS16b;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS17;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS20r;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS21f;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS31;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS39;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.bench.meter.Allocations;

class GasAllocationTest extends Allocations {
  private static final long[] PRICES = {4, 3, 2, 1};
  private static final String ALL_TIME = "0000" + NOW + "ffffffff 00 0000";

  private final GasSupplier supplier = new GasSupplier();
  private final BareGasMeter meter = supplier.meter;

  /** Firmware rule 1, measured. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void nothingIsAllocatedAfterStartUp(boolean hasRadio) {
    meter.keys = counted(meter.keys);
    meter.cryptography = counted(meter.cryptography);
    meter.powerUp();
    if (hasRadio) {
      ScriptedHub hub = meter.fitRadio();
      supplier.joinProxy(hub.radio.hub);
      hub.functional = 0x00C0_FFC3;
      hub.prepayment = 0x2C0;
    }
    meter.around = this::measure;

    assertThat(leastOfOurs(this::liveADay)).isZero();
    assertThat(library).isPositive();
  }

  private void liveADay() {
    supplier.order(GCS01a, tariff(le(4, meter.now() + 60), 1, PRICES, 1000, 2000));
    supplier.order(GCS05, prepaymentSettings(NOW));
    supplier.order(GCS03, mode(NOW, 0x0497, 0));
    supplier.order(GCS04, debt(1, 50, 0, 1, 0), debt(3, 50, 1, 1, 0), debt(5, 50, 1, 0, 100));
    supplier.setGas(102_264, 400);
    supplier.setValve(6, "03 03");
    supplier.setBills("2026-01-01T00:00:00Z", 1, 1);
    supplier.order(GCS31, "0702 01 07 00000000" + NOW + "00 6801 2900");
    supplier.sendTexts();
    assertThat(meter.ask(supplier.topUp(++supplier.counter, 1))).isPresent();
    meter.select("Top up", supplier.code(++supplier.counter, 1));
    supplier.order(GCS39, GasSupplier.supply(1));
    meter.select("Supply", "");
    for (int hour = 0; hour < 24; hour++) {
      meter.sensors = hour == 3 ? 0x3F : 0;
      meter.burn(20, 3600);
    }
    supplier.order(GCS16a, snapshots("0702 01 06", 1, 1));
    supplier.order(GCS16b, snapshots("0705 01 07", 1, 1));
    supplier.order(GCS17, "0702 01 08 0000" + NOW + "00 ffff");
    supplier.order(GCS20r, "0708 09 05 ff81");
    supplier.order(CS10a, "0709 01 00 13" + ALL_TIME);
    supplier.send(
        GCS21f, "0700 00 00 0001 0004", "0707 01 01 00000000 ffffffff 01 00", "0700 01 00 00");
    supplier.asn1(0x007F, true, "3022" + Gbz.time("20260101000000Z") + Gbz.time("20270101000000Z"));
    assertThat(meter.ask(supplier.build(GCS07, adjustment(0, 1)))).isEmpty();
  }
}
