package org.refmeter.tools.demo;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import org.refmeter.core.asn1.Asn1UseCase;
import org.refmeter.core.time.Dates;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.tools.headend.Arguments;
import org.refmeter.tools.headend.Parameter;
import org.refmeter.tools.pki.Pki;
import org.refmeter.tools.tariff.TariffFile;
import org.refmeter.tools.tariff.TariffPlan;

/** The household changes supplier. The old one loses the meter, and what it had planned for it. */
final class SupplierChapter {
  private static final int HOUR = 3600;

  private final Stage stage;

  SupplierChapter(Stage stage) {
    this.stage = stage;
  }

  void play() {
    long midnight = Dates.nextAt(0, stage.now());
    stage.step(
        "The supplier plans a price rise for tomorrow, but the household is leaving at midnight");
    TariffPlan dearer = TariffFile.parse("Dearer", "standing 90p\nrate day 60p\nday all 00:00 day");
    stage.send(
        EsmeUseCase.ECS01a, new Arguments().with(dearer).with(Parameter.AT, midnight + HOUR));
    stage.send(
        Asn1UseCase.CS02bSupplierByTransCoS,
        "Change of supplier",
        new Arguments()
            .with(Parameter.NEW_SUPPLIER, Pki.SECOND_SUPPLIER)
            .with(Parameter.AT, midnight));

    stage.step("Run past both times. The old supplier tries to disable the supply");
    stage.runUntil(midnight + 2 * HOUR);
    stage.say("The meter refused: " + stage.refusalOf(EsmeUseCase.ECS43) + ".");

    stage.step("The new supplier takes over");
    stage.becomeSupplier(Pki.SECOND_SUPPLIER);
    stage.send(EsmeUseCase.ECS02, new Arguments());
    long price = stage.send(EsmeUseCase.ECS24, new Arguments()).value(0).number();
    String name =
        new String(
            stage.meter().firmware().meter().details.supplierName.get().toArray(),
            StandardCharsets.UTF_8);
    stage.say(
        "The meter shows its supplier as %s, and the price now is %sp/kWh."
            .formatted(name, BigDecimal.valueOf(price, 3).stripTrailingZeros().toPlainString()));
  }
}
