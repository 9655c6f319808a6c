package org.refmeter.bench.meter;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.refmeter.bench.headend.Options;
import org.refmeter.bench.headend.TopUpCodes;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.join.KeyEstablishment;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.core.port.Panel;
import org.refmeter.core.port.TamperSensors;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.sim.load.GeneratedHousehold;

/** Firmware rule 1, measured. What Bouncy Castle takes behind its two ports is counted apart. */
class AllocationTest extends Allocations {

  private static final String TARIFF =
      "standing 50p\nrate day 30p\nband night 10p after 1kWh 8p\nday all 00:30 night 07:30 day";

  private final Supplier supplier = new Supplier();
  private final Rig rig = supplier.rig;

  private void install(Variant variant) {

    rig.secureElement = counted(rig.secureElement);
    rig.cryptography = counted(rig.cryptography);
    supplier.install(
        variant, new GeneratedHousehold(Instant.parse("2026-01-01T00:00:00Z")), "2026-01-01");
    supplier.send(EsmeUseCase.ECS01a, Supplier.tariff(TARIFF));
    rig.work = () -> measure(rig.meter::settle);
  }

  @Test
  void aSimulatedDayWithAFutureDatedTariffAndItsAlerts() {
    install(Variant.SINGLE);
    assertThat(
            leastOfOurs(
                () -> {
                  Arguments arguments = Supplier.tariff(TARIFF);
                  arguments.with(Parameter.AT, rig.meter.now() + 40_000);
                  supplier.send(EsmeUseCase.ECS01a, arguments);
                  measure(() -> rig.meter.runUntil(rig.meter.now() + Dates.SECONDS_PER_DAY));
                }))
        .isZero();
    rig.collect();
    assertThat(rig.alerts).hasSize(6 * RUNS);
  }

  @ParameterizedTest
  @EnumSource
  void eachCommand(EsmeUseCase useCase) {
    rig.version = Examples.versionFor(useCase);
    install(Examples.variantFor(useCase));
    rig.runUntil(
        useCase.reference().startsWith("ECS22")
            ? "2026-01-05"
            : "2026-01-01T01:00Z"); // A profile in blocks.
    if (useCase == EsmeUseCase.ECS09) {
      supplier.send(EsmeUseCase.ECS08a, Examples.argumentsFor(EsmeUseCase.ECS08a));
      supplier.send(EsmeUseCase.ECS03, "");
    }
    assertThat(
            leastOfOurs(
                () -> {
                  if (useCase == EsmeUseCase.ECS09) {
                    supplier.send(EsmeUseCase.ECS04b, "");
                  }
                  supplier.send(useCase, Examples.argumentsFor(useCase));
                }))
        .isZero();
    assertThat(library).isPositive();
    System.out.println(useCase + ": 0 bytes by the firmware, " + library + " by Bouncy Castle");
  }

  @Test
  void aDayOfPrepaymentKeysTampersAndBadVoltage() {
    install(Variant.POLYPHASE);
    for (EsmeUseCase useCase :
        List.of(
            EsmeUseCase.ECS08a,
            EsmeUseCase.ECS07,
            EsmeUseCase.ECS30a,
            EsmeUseCase.ECS46c,
            EsmeUseCase.ECS62)) {
      supplier.send(useCase, Examples.argumentsFor(useCase));
    }
    supplier.send(EsmeUseCase.ECS03, "");
    TopUpCodes codes = new TopUpCodes(supplier.headEnd);
    assertThat(
            leastOfOurs(
                () -> {
                  String code = codes.code(++supplier.counter, Options.parse("--amount £1"));
                  rig.meter.goTo("top-up");
                  code.chars().forEach(digit -> measure(() -> rig.meter.press(digit - '0')));
                  measure(() -> rig.meter.press(Panel.SELECT));
                  measure(() -> rig.meter.press(Panel.BOOST));
                  for (int presses = 0; presses < 40; presses++) {
                    measure(() -> rig.meter.press(Panel.NEXT));
                  }
                  for (int tampers : new int[] {TamperSensors.MAGNET, 0}) {
                    rig.meter.panel().setTampers(tampers);
                    rig.meter.mains().setVoltage(1, tampers == 0 ? 23_000 : 0);
                    measure(() -> rig.meter.runUntil(rig.meter.now() + Dates.SECONDS_PER_DAY / 2));
                  }
                  rig.collect();
                }))
        .isZero();
    assertThat(rig.takeAlerts()).contains("810E", "8F0A", "8F0F", "8F3A", "8F75");
  }

  @ParameterizedTest
  @CsvSource({
    "CS02a, ''",
    "CS02bSupplierBySupplier, --new-supplier supplier",
    "CS02bSupplierByTransCoS, --new-supplier supplier2 --at 2025-01-01",
    "CS02bAnyByRecovery, --new-pki PKI",
    "CS02bAnyByContingency, --new-pki PKI",
    "CS02e, --key ds",
    "CS03B, --device 0102030405060708",
    "CS04B, --device 0102030405060708",
    "CS07, ''"
  })
  void eachCommandOfChapter13(Asn1UseCase useCase, String options) {
    Estate estate = countedEstate();
    String given = options.replace("PKI", Estate.FILES.toString());
    assertThat(leastOfOurs(() -> estate.ask(estate.command(useCase, given)))).isZero();
    System.out.println(useCase + ": 0 bytes by the firmware, " + library + " by Bouncy Castle");
  }

  @Test
  void aNewKeyAndItsCertificate() {
    Estate estate = countedEstate();
    assertThat(
            leastOfOurs(
                () -> {
                  byte[] certificate = estate.certified("ka");
                  assertThat(estate.code(estate.command(Asn1UseCase.CS02d, certificate))).isZero();
                  estate.learn(certificate);
                }))
        .isZero();
  }

  @Test
  void aRefusedCommand() {
    install(Variant.SINGLE);
    byte[] forged = supplier.command(EsmeUseCase.ECS04b, new Arguments());
    forged[forged.length - 1] ^= 1;
    assertThat(leastOfOurs(() -> rig.ask(forged))).isZero();
    assertThat(rig.alerts).hasSize(RUNS);
  }

  @Test
  void theMeasurementSeesOneSmallObject() {
    List<int[]> kept = new ArrayList<>(RUNS);
    assertThat(leastOfOurs(() -> measure(() -> kept.add(new int[1])))).isPositive();
  }

  private Estate countedEstate() {
    Estate estate = new Estate();
    estate.rig.secureElement = counted(estate.rig.secureElement);
    estate.rig.cryptography = counted(estate.rig.cryptography);
    estate.install().rig.work = () -> measure(estate.rig.meter::settle);
    estate.meter().deviceLog.setKeyEstablishment(KeyEstablishment.NOT_NEEDED);
    return estate;
  }
}
