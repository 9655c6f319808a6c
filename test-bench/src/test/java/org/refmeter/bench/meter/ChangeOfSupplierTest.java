package org.refmeter.bench.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.refmeter.bench.meter.Estate.secondSupplier;
import static org.refmeter.core.gbcs.command.credentials.Mode.SUPPLIER_BY_SUPPLIER;
import static org.refmeter.core.gbcs.command.credentials.Mode.SUPPLIER_BY_TRANS_COS;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.bench.headend.CredentialsUpdate;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.headend.Options;
import org.refmeter.bench.headend.TopUpCodes;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.value.Arguments;
import org.refmeter.core.electricity.Esme;
import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.gbcs.blocks.MemoryLink;
import org.refmeter.core.gbcs.command.credentials.Mode;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.MemoryStorage;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.platform.store.StoreFault;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.core.port.Storage;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.sim.board.SimulatedMeter;
import org.refmeter.sim.load.ConstantLoad;

/** GBCS 13.3.5.10, as the old supplier and the new one see it. */
class ChangeOfSupplierTest {
  private static final String ONE_OCLOCK = "2026-01-01T01:00:00Z";
  private static final String TARIFF = "standing 0p\nband all %s after 1kWh 50p\nday all 00:00 all";

  private final Estate estate = new Estate();
  private final Rig rig = estate.rig;

  @BeforeEach
  void install() {
    rig.load = new ConstantLoad(600);
    estate.install().send(EsmeUseCase.ECS01a, Supplier.tariff(TARIFF.formatted("10p")));
  }

  @ParameterizedTest
  @EnumSource(names = {"SUPPLIER_BY_SUPPLIER", "SUPPLIER_BY_TRANS_COS"})
  void theOldSupplierIsRefusedEverythingAndTheNewOneObeyed(Mode mode) {
    estate.send(EsmeUseCase.ECS04b, "");
    assertThat(estate.statuses(secondSupplier(mode).floor(Role.SUPPLIER, 7)))
        .containsExactly(0, 0, 0);
    rig.powerUp(Estate.START);

    List<UseCase> all = new ArrayList<>(Examples.ofVersion3().toList());
    all.addAll(List.of(Esme.KIND.useCases()));
    all.removeIf(useCase -> (useCase.roles() & Role.SUPPLIER.bit()) == 0);
    HeadEnd old = estate.headEnd();
    for (UseCase useCase : all) {
      byte[] payload =
          useCase == Asn1UseCase.CS02a
              ? Rig.parse(estate.command(Asn1UseCase.CS02a, "")).payload.toArray()
              : secondSupplier(SUPPLIER_BY_SUPPLIER).encode(1000);
      Header header = old.header(Role.SUPPLIER, useCase.messageCode(), 1000, false);
      assertThat(estate.refusalOf(old.protect(header, payload, Role.SUPPLIER)))
          .isIn(Refusal.NO_AUTHORITY, Refusal.UNKNOWN_MESSAGE_CODE);
    }
    ByteView oldCode =
        ByteView.of(
            new TopUpCodes(old)
                .code(1, Options.parse("--amount £1"))
                .getBytes(StandardCharsets.US_ASCII));
    assertThat(estate.meter().topUps.enter(oldCode)).isFalse();

    // The floor stands for a code that the old supplier used, and for one that it did not.
    estate.become(Pki.SECOND_SUPPLIER);
    for (EsmeUseCase useCase : List.of(EsmeUseCase.ECS04b, EsmeUseCase.ECS05)) {
      estate.counter = 6;
      assertThat(estate.refusalOf(estate.command(useCase, new Arguments())))
          .isEqualTo(Refusal.REPLAYED);
      estate.send(useCase, "");
    }
    estate.counter = 6;
    assertThat(estate.refusalOf(estate.command(secondSupplier(SUPPLIER_BY_SUPPLIER))))
        .isEqualTo(Refusal.REPLAYED);
    assertThat(estate.statuses(secondSupplier(SUPPLIER_BY_SUPPLIER))).containsExactly(0, 0, 0);
  }

  @Test
  void itTakesASnapshotResetsTheBlocksAndNamesTheSupplier() {
    rig.runUntil(ONE_OCLOCK);
    int snapshots = estate.meter().billing.changes.size();
    assertThat(blockCounters()).contains(600L);
    estate.statuses(secondSupplier(SUPPLIER_BY_TRANS_COS));

    estate.become(Pki.SECOND_SUPPLIER);
    assertThat(estate.meter().billing.changes.size()).isEqualTo(snapshots + 1);
    assertThat(blockCounters()).containsOnly(0L);
    assertThat(estate.meter().details.supplierName.get().toArray())
        .asString()
        .isEqualTo("Second supplier");
  }

  @Test
  void aLongNameIsCutBetweenCharacters() {
    byte[] named =
        Forgery.of("supplier2-ds")
            .subject("CN=Ynni Cymru a Tŷ Cyf,OU=02")
            .subjectUniqueId("0102030405060708")
            .signedBy("issuing-ca");
    estate.statuses(Estate.update(SUPPLIER_BY_TRANS_COS).replace(AnchorCell.SUPPLIER_DS, named));
    assertThat(estate.meter().details.supplierName.get().toArray())
        .asString(StandardCharsets.UTF_8)
        .isEqualTo("Ynni Cymru a T");
  }

  @ParameterizedTest
  @ValueSource(strings = {ONE_OCLOCK, "2026-01-01T01:30:00Z"})
  void nothingThatTheOldSupplierPlannedFiresEvenAfterAnOutage(String planned) {
    estate.send(EsmeUseCase.ECS01a, Supplier.tariff(TARIFF.formatted("40p"), planned));
    estate.send(EsmeUseCase.ECS03, "--at " + planned);
    estate.ask(
        estate.command(
            Asn1UseCase.CS02bSupplierBySupplier,
            "--new-supplier supplier --at 2026-01-01T01:30:00Z"));
    estate.ask(estate.command(secondSupplier(SUPPLIER_BY_TRANS_COS).at(Rig.utc(ONE_OCLOCK))));
    rig.powerUp("2026-01-01T02:00:00Z");
    rig.runFor(5);

    List<Message> actioned =
        rig.alerts.stream()
            .filter(alert -> List.of(0xCB, 0xCC).contains(alert.header.messageCode))
            .toList();
    assertThat(actioned).hasSize(1);
    assertThat(actioned.get(0).header.target)
        .isEqualTo(Estate.PKI.certificate(AnchorCell.TRANSITIONAL_COS_DS).entityId());
    estate.become(Pki.SECOND_SUPPLIER);
    assertThat(price()).isEqualTo(10_000);
  }

  @Test
  void aSupplierThatOnlyRotatesItsKeysKeepsItsPlansButNotAWaitingReplacement() {
    estate.send(EsmeUseCase.ECS01a, Supplier.tariff(TARIFF.formatted("20p"), ONE_OCLOCK));
    estate.ask(estate.command(secondSupplier(SUPPLIER_BY_TRANS_COS).at(Rig.utc(ONE_OCLOCK))));
    int snapshots = estate.meter().billing.changes.size();
    estate.ask(estate.command(Asn1UseCase.CS02bSupplierBySupplier, "--new-supplier supplier"));
    assertThat(estate.meter().billing.changes.size()).isEqualTo(snapshots);

    rig.runUntil(ONE_OCLOCK);
    assertThat(price()).isEqualTo(20_000);
  }

  @Test
  void aCancelledChangeNeverComes() {
    List<String> before = estate.cells();
    estate.ask(estate.command(secondSupplier(SUPPLIER_BY_TRANS_COS).at(Rig.utc(ONE_OCLOCK))));
    assertThat(
            estate.ask(estate.command(secondSupplier(SUPPLIER_BY_TRANS_COS).at(Dates.END_OF_TIME))))
        .asHexString()
        .isEqualTo("30020500");
    rig.runUntil(ONE_OCLOCK);
    assertThat(estate.cells()).isEqualTo(before);
    assertThat(rig.alerts).isEmpty();
  }

  @Test
  void aTimeThatHasPassedIsAnsweredAndThenAlertedAtOnce() {
    assertThat(estate.ask(estate.command(secondSupplier(SUPPLIER_BY_SUPPLIER).at(0))))
        .asHexString()
        .isEqualTo("30020500");
    assertThat(Estate.statusesIn(rig.alerts.get(0).payload.toArray())).containsExactly(0, 0, 0);
  }

  @Test
  void aCertificateThatExpiresWhileItWaitsFailsWithAnAlert() {
    estate.send(EsmeUseCase.ECS70, "--time " + Estate.START);
    rig.takeAlerts();
    List<String> before = estate.cells();
    byte[] brief =
        Forgery.of("supplier2-ds")
            .valid("20000101000000Z", "20260101005959Z")
            .signedBy("issuing-ca");
    estate.ask(
        estate.command(
            Estate.update(SUPPLIER_BY_SUPPLIER)
                .replace(AnchorCell.SUPPLIER_DS, brief)
                .at(Rig.utc(ONE_OCLOCK))));
    rig.runUntil(ONE_OCLOCK);

    byte[] alert = rig.alerts.get(0).payload.toArray();
    assertThat(alert).asHexString().contains("0203008F67");
    assertThat(Estate.statusesIn(alert)).containsExactly(5);
    assertThat(estate.cells()).isEqualTo(before);
  }

  @Test
  void aCommandThatWasCheckedJustBeforeTheChangeIsCheckedAgain() {
    estate.ask(estate.command(secondSupplier(SUPPLIER_BY_TRANS_COS).at(Rig.utc(Estate.START) + 1)));
    byte[] disable = estate.command(EsmeUseCase.ECS43, new Arguments());
    rig.work = rig.meter.firmware()::turn; // One turn checks it, and the next would execute it.
    assertThat(rig.askWhole(disable)).isEmpty();
    rig.work = rig.meter::settle;
    rig.meter.runUntil(rig.meter.now() + 1);

    assertThat(rig.collect()).isEmpty();
    assertThat(rig.refusals).containsExactly(Refusal.NO_AUTHORITY);
    assertThat(rig.meter.mains().isSupplyClosed()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"3, 9, 9", "3, , 3", ", , 50"})
  void topUpsStartFromTheirFloor(Long floor, Long topUpFloor, long expected) {
    estate.send(EsmeUseCase.ECS03, "");
    estate.counter = 49;
    estate.send(EsmeUseCase.CS01a, "--amount £1");
    CredentialsUpdate update = secondSupplier(SUPPLIER_BY_TRANS_COS);
    Optional.ofNullable(floor).ifPresent(value -> update.floor(Role.SUPPLIER, value << 32));
    Optional.ofNullable(topUpFloor).ifPresent(value -> update.topUpFloor(value << 32));
    estate.statuses(update);

    estate.become(Pki.SECOND_SUPPLIER);
    estate.counter = expected - 1;
    assertThat(estate.refusalOf(estate.command(EsmeUseCase.CS01a, Options.parse("--amount £1"))))
        .isEqualTo(Refusal.TOP_UP_REPEATED);
    estate.send(EsmeUseCase.CS01a, "--amount £1");
  }

  @Test
  void aCutLeavesTheOldCredentialsOrTheNewOnesWhole() {
    byte[] command = estate.command(secondSupplier(SUPPLIER_BY_TRANS_COS).floor(Role.SUPPLIER, 7));
    Set<String> outcomes = new HashSet<>();
    String old = stateOf(estate.meter());
    boolean cut = true;
    for (int allowed = 0; cut; allowed += 29) {
      MemoryStorage storage = rig.storage.copy();
      MemoryLink link = new MemoryLink();
      SimulatedMeter meter = start(storage, link);
      storage.bytesLeft = allowed;
      link.otherEnd().reply(command, command.length);
      cut = catchThrowableOfType(StoreFault.class, meter::settle) != null;
      storage.bytesLeft = Long.MAX_VALUE;
      outcomes.add(stateOf(start(storage, new MemoryLink()).firmware().meter()));
    }
    estate.statuses(command);
    assertThat(outcomes).containsExactlyInAnyOrder(old, stateOf(estate.meter()));
  }

  private SimulatedMeter start(Storage storage, MemoryLink link) {
    SimulatedMeter meter =
        new SimulatedMeter(
            new Store(storage), rig.load, link, Trace.NONE, rig.secureElement, rig.cryptography);
    meter.powerUp(Rig.utc(Estate.START));
    meter.settle();
    return meter;
  }

  private static String stateOf(Meter meter) {
    return List.of(
            Estate.cellsOf(meter),
            meter.sequenceNumbers.of(Role.TRANSITIONAL_COS),
            meter.sequenceNumbers.of(Role.SUPPLIER),
            meter.billing.changes.size(),
            meter.details.supplierName.get().length())
        .toString();
  }

  private long price() {
    return estate.send(EsmeUseCase.ECS24, "").value(0).number();
  }

  private List<Long> blocks() {
    return Supplier.numbers(estate.send(EsmeUseCase.ECS17e, "").value(0).get(0));
  }

  /** Each block has eight registers, then eight counters. */
  private List<Long> blockCounters() {
    List<Long> all = blocks();
    return IntStream.range(0, all.size()).filter(i -> i % 16 >= 8).mapToObj(all::get).toList();
  }
}
