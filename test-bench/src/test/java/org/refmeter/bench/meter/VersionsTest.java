package org.refmeter.bench.meter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.bench.headend.Options;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.value.Arguments;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.command.credentials.Mode;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.cosem.xdlms.Result;

/** What a version of GBCS changes, apart from the auxiliary controllers. */
class VersionsTest {
  /** From the DCC's lists of message codes: those that each version lacks, of all three. */
  @ParameterizedTest
  @CsvSource({
    "V1, 00DE 00D9 00F9 00D7 00FD 011A 011B 011C 011D 011E 011F 0125 0126",
    "V3, 001F 003E 003F 0046 00FD 011A 011B 011C 011D 011E 011F 0125 0126",
    "V4, 001F 003E 003F 0046 00BA 0054 0055 00BB"
  })
  void aMeterRefusesTheCodesThatItsVersionLacks(GbcsVersion version, String lacking) {
    Estate estate = new Estate().install(version);
    List<String> unknown = new ArrayList<>();
    for (UseCase useCase : Product.ESME.useCases().toList()) {
      // With no payload, a code that the meter has is refused for another reason.
      Header header = estate.headEnd().header(Role.SUPPLIER, useCase.messageCode(), 1, false);
      if (estate.refusalOf(estate.headEnd().protect(header, new byte[] {0}, null))
              == Refusal.UNKNOWN_MESSAGE_CODE
          && !(useCase instanceof EsmeUseCase row && !row.isFor(Variant.SINGLE))) {
        unknown.add("%04X".formatted(useCase.messageCode()));
      }
    }
    assertThat(unknown).containsExactlyInAnyOrder(lacking.split(" ", -1));
  }

  @Test
  void theOlderPrepaymentCommandHoldsTheMaximumBalanceUntilItsTime() {
    Estate estate = new Estate().install(GbcsVersion.V1);
    estate.send(
        EsmeUseCase.ECS08,
        "--emergency-credit £5 --emergency-threshold £1 --low-credit £2 --maximum-balance £77 --at 2026-01-01T00:10");
    Amount maximum = estate.meter().payment.settings.maximumBalance.active();
    assertThat(maximum.get()).isNotEqualTo(7_700_000);
    estate.rig.runFor(600);
    assertThat(maximum.get()).isEqualTo(7_700_000);
  }

  @Test
  void theOlderBillingCalendarHasOneTime() {
    Estate estate = new Estate().install(GbcsVersion.V1);
    estate.send(EsmeUseCase.ECS30, "--every month");
    assertThat(ControllersTest.results(estate, EsmeUseCase.ECS30, "--every quarter"))
        .containsExactly(Result.TYPE_UNMATCHED.code());
  }

  @ParameterizedTest
  @CsvSource({"V3, 0, 0", "V4, 600000, 250"})
  void version4ShowsUnusedEmergencyCreditAndHasShorterLabels(
      GbcsVersion version, long credit, int longLabel) {
    Estate estate = new Estate().install(version);
    estate.send(
        EsmeUseCase.ECS08a, "--emergency-credit £6 --emergency-threshold £1 --low-credit £2");
    estate.send(EsmeUseCase.ECS04b, new Arguments());
    assertThat(estate.send(EsmeUseCase.ECS19, new Arguments()).value(0).get(1).number())
        .isEqualTo(credit);
    estate.send(EsmeUseCase.ECS46a, "--label 1=" + "x".repeat(22));
    assertThat(ControllersTest.results(estate, EsmeUseCase.ECS46a, "--label 1=" + "x".repeat(23)))
        .containsExactly(longLabel);
  }

  @Test
  void aSuppliersCertificateInItsCellsLeavesNobodyWithTheLoadControllersPowers() {
    Estate estate = new Estate().install(GbcsVersion.V4);
    estate.ask(
        estate.command(
            Estate.update(Mode.LOAD_CONTROLLER_BY_LOAD_CONTROLLER)
                .replace(AnchorCell.LOAD_CONTROLLER_KA, Estate.certificate("supplier2-ka"))
                .at(Rig.utc("2026-01-01T00:01Z"))));
    assertThat(
            estate.statuses(
                Estate.update(Mode.LOAD_CONTROLLER_BY_SUPPLIER)
                    .replace(AnchorCell.LOAD_CONTROLLER_DS, Estate.certificate("supplier-ds"))
                    .replace(AnchorCell.LOAD_CONTROLLER_KA, Estate.certificate("supplier-ka"))))
        .containsExactly(0, 0);
    estate.rig.runFor(120);
    assertThat(estate.rig.alerts).as("the old party's waiting change is cancelled").isEmpty();
    assertThat(
            estate.refusalOf(
                estate.command(EsmeUseCase.ECS47e, Options.parse("--controller 3 --level 0"))))
        .isEqualTo(Refusal.NO_AUTHORITY);
  }

  @Test
  void theLoadControllerHasAFloorOfItsOwnAndNoOtherCells() {
    Estate estate = new Estate().install(GbcsVersion.V4);
    assertThat(
            estate.refusalOf(
                estate.command(Estate.secondSupplier(Mode.LOAD_CONTROLLER_BY_LOAD_CONTROLLER))))
        .isEqualTo(Refusal.NO_AUTHORITY);
    estate.ask(
        estate.command(
            Estate.update(Mode.LOAD_CONTROLLER_BY_SUPPLIER)
                .replace(AnchorCell.LOAD_CONTROLLER_DS, Estate.certificate("load-controller-ds"))
                .floor(Role.LOAD_CONTROLLER, -2)));
    assertThat(
            estate.refusalOf(
                estate.command(EsmeUseCase.ECS47e, Options.parse("--controller 3 --level 0"))))
        .isEqualTo(Refusal.REPLAYED);
    estate.send(EsmeUseCase.ECS38, "--offset-limit 1");
    estate.send(EsmeUseCase.ECS28b, new Arguments());
  }
}
