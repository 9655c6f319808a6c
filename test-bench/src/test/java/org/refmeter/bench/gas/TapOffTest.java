package org.refmeter.bench.gas;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.bench.gas.GasSupplier.IDS;
import static org.refmeter.bench.gas.GasSupplier.NOW;
import static org.refmeter.bench.gas.GasSupplier.tariff;
import static org.refmeter.bench.gas.Gbz.at;
import static org.refmeter.bench.gas.Gbz.le;
import static org.refmeter.zse.gsme.GsmeUseCase.CS11;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS01a;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS01b;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS05;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS07;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS23;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS33;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS44;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.hub.BareHub;
import org.refmeter.core.billing.household.Details;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.gbcs.blocks.BlockTransfer;
import org.refmeter.core.gbcs.blocks.MemoryLink;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.hub.routing.Router;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.StoreFault;
import org.refmeter.core.port.MessageLink;
import org.refmeter.zse.gpf.GpfUseCase;

/** GBCS 10.3.4, between a hub and a real gas meter. It starts on Thursday, 1 January 2026. */
class TapOffTest {
  private static final int HOUR = 3600;
  private static final long[] OLD = {4000, 3000, 2000, 1000};
  private static final long[] NEW = {9000, 8000, 7000, 6000};
  private static final String NOON = at("2026-01-01T12:00:00Z");

  private final ProxySupplier supplier = new ProxySupplier();
  private final ProxyHome home = supplier.home;
  private final GasSupplier gas = supplier.gas;

  @Test
  void aTariffCountsFromItsResponseAndItsRateFollowsTheHubsClock() {
    home.hub.ask(gas.build(GCS01a, tariff(NOW, 25_000, OLD)));
    home.meter.ask(home.fetch());
    assertThat(supplier.price()).isEqualTo(-1);

    home.wake();

    assertThat(supplier.price()).isEqualTo(4000);
    assertThat(supplier.standingCharge()).isEqualTo(25_000);
    home.hub.skip(48 * HOUR);
    assertThat(supplier.price()).isEqualTo(3000);
    assertThat(home.takeAlerts()).isEmpty();
  }

  @Test
  void theBlockIsTheLastThatTheMeterHasUsed() {
    supplier.order(GCS01a, tariff(NOW, 0, OLD, 5000, 60_000));
    assertThat(supplier.price()).isEqualTo(4000);
    home.proxy().mirrored.put(0x0702, 0x0701, 3);
    home.proxy().mirrored.put(0x0702, 0x0702, 0);
    assertThat(supplier.price()).isEqualTo(3000);
  }

  @Test
  void onlyTheComponentsThatWorkedAreApplied() {
    supplier.order(GCS01a, tariff(NOW, 1, OLD));

    supplier.order(
        GCS01b, GasSupplier.information(NOW, 2, 0), GasSupplier.matrix(NOW, false, 9, 9, 9));

    assertThat(supplier.standingCharge()).isEqualTo(2);
    assertThat(supplier.price()).isEqualTo(4000);
    assertThat(home.takeAlerts()).isEmpty();
  }

  /** Ours would have taken it, so only the response can tell the proxy. */
  @Test
  void aSoundComponentThatAnotherMakeOfMeterFailedIsNotApplied() {
    home.hub.ask(
        gas.build(
            GCS23,
            "0700 09 02" + IDS + le(4, 100_001) + "50",
            "0700 09 03" + IDS + le(4, 391) + "01 10"));

    home.fromMeter(supplier.responseTo(home.fetch(), "0700 00 0b 0200", "0700 00 0b 03c0"));

    assertThat(home.proxy().terms.tariff.conversion.factor.get()).isEqualTo(100_001);
    assertThat(home.proxy().terms.tariff.conversion.calorificValue.get()).isEqualTo(400);
    assertThat(home.takeAlerts()).isEmpty();
  }

  @Test
  void whatWorkedOnTheMeterAndCannotHereIsAlerted() {
    home.hub.ask(
        gas.build(GCS07, "0703 09 00 00000000 00" + NOW + "ffff" + Gbz.text("x".repeat(117))));
    home.fromMeter(supplier.responseTo(home.fetch(), "0703 00 0b 0000"));
    assertThat(home.takeAlerts()).containsExactly(0x819E);
  }

  @Test
  void aFutureDatedTariffWaitsForTheMetersAlertsAndNotForTheClock() {
    supplier.order(GCS01a, tariff(NOW, 1, OLD));
    supplier.order(GCS01a, tariff(NOON, 2, NEW));
    home.pass(13 * HOUR);
    home.hub.powerUp();
    assertThat(supplier.price()).isEqualTo(4000);

    home.wake();

    assertThat(supplier.price()).isEqualTo(9000);
    assertThat(supplier.standingCharge()).isEqualTo(2);
    assertThat(home.takeAlerts()).isEmpty();
  }

  @Test
  void aWaitingPriceAndAWaitingTariffAreKeptApart() {
    supplier.order(GCS01a, tariff(NOON, 1, OLD));
    String later = at("2026-01-01T18:00:00Z");
    supplier.order(
        GCS01b, GasSupplier.information(later, 2, 0), GasSupplier.matrix(later, false, NEW));
    for (long expected : List.of(-1L, 4000L, 9000L)) {
      home.pass(6 * HOUR);
      home.wake();
      assertThat(supplier.price()).isEqualTo(expected);
    }
    assertThat(home.takeAlerts()).isEmpty();
  }

  @Test
  void anAlertForACommandThatTheProxyDoesNotHoldChangesNothingAndIsAlerted() {
    supplier.order(GCS01a, tariff(NOW, 1, OLD));
    supplier.order(
        GCS01b, GasSupplier.information(NOON, 2, 0), GasSupplier.matrix(NOON, false, NEW));
    gas.order(GCS01b, GasSupplier.information(NOON, 3, 0), GasSupplier.matrix(NOON, false, NEW));
    home.pass(12 * HOUR);

    home.wake();

    assertThat(supplier.price()).isEqualTo(4000);
    assertThat(home.takeAlerts()).containsExactly(0x819E, 0x819E);
  }

  @Test
  void aFutureDatedCalendarOfNonDisablementComesWithItsAlert() {
    supplier.order(GCS05, GasSupplier.prepaymentSettings(NOON));
    String seasons = "0707 01 03 00000000 feffffff";
    assertThat(supplier.read(GpfUseCase.GCS21b, seasons).get(0).status()).isEqualTo(0x8B);
    home.pass(12 * HOUR);

    home.wake();

    assertThat(supplier.read(GpfUseCase.GCS21b, seasons).get(0).fields()).endsWith("ff0101ff01");
    assertThat(home.takeAlerts()).isEmpty();
  }

  @Test
  void textsAreKeptAndClearingTheMetersLogClearsOnlyItsCopy() {
    home.proxy().logs.addMeterEvent(false, 1, 0x8161, new ByteView());
    home.proxy().logs.addMeterEvent(true, 1, 0x8F3F, new ByteView());
    assertThat(supplier.events(6)).containsExactly(0x8161);

    supplier.order(GCS07, "0703 09 00 00000000 00" + NOW + "ffff" + Gbz.text("Hello"));
    supplier.order(
        GCS44,
        "0708 09 01"
            + IDS
            + "00 00000000"
            + NOW
            + "00180000"
            + Gbz.text("Gas Ltd")
            + Gbz.text("0800 1"));
    supplier.order(CS11, "0709 01 01 03");

    Details details = home.proxy().terms.details;
    assertThat(List.of(details.message, details.supplierName, details.supplierTelephone))
        .map(text -> new String(text.get().toArray(), US_ASCII))
        .containsExactly("Hello", "Gas Ltd", "0800 1");
    assertThat(supplier.events(6)).isEmpty();
    assertThat(supplier.events(7)).containsExactly(0x8F3F);
    assertThat(supplier.events(3)).isNotEmpty();
  }

  @Test
  void noResponseInSixHoursIsAlertedOnceAndALateOneStillCounts() {
    home.hub.ask(gas.build(GCS01a, tariff(NOW, 1, OLD)));
    home.hub.ask(gas.build(GCS33, "0702 00 00 1400"));
    home.pass(5 * HOUR);
    home.meter.ask(home.fetch());
    home.fetch();
    home.pass(6 * HOUR - 1);
    home.hub.powerUp();
    assertThat(home.takeAlerts()).isEmpty();

    home.pass(1);

    assertThat(home.takeAlerts()).containsExactly(0x819E);
    assertThat(supplier.events(3)).contains(0x819E);
    assertThat(supplier.price()).isEqualTo(-1);
    home.pass(24 * HOUR);
    home.wake();
    assertThat(supplier.price()).isEqualTo(4000);
    assertThat(home.takeAlerts()).isEmpty();
  }

  @Test
  void aCommandThatIsNotFetchedGoesAfterADay() {
    home.hub.ask(gas.build(GCS01a, tariff(NOW, 1, OLD)));
    home.pass(24 * HOUR - 1);
    home.hub.powerUp();
    assertThat(home.buffer().takeDue(0)).isNull();
    assertThat(home.buffer().waiting()).isEqualTo(1);

    home.pass(1);

    assertThat(home.buffer().waiting()).isZero();
    assertThat(home.takeAlerts()).containsExactly(0x819D);
    assertThat(supplier.events(3)).contains(0x819D);
  }

  @Test
  void aResponseStandsForADefaultResponseThatWasLost() {
    home.hub.ask(gas.build(GCS01a, tariff(NOW, 1, OLD)));
    home.meter.ask(home.buffer().fetch(0).toArray());
    home.hub.powerUp();

    home.fromMeter(home.meter.sent.get(home.meter.sent.size() - 1));

    assertThat(home.buffer().waiting()).isZero();
    assertThat(supplier.price()).isEqualTo(4000);
  }

  @Test
  void aCommandInBlocksWaitsUntilTheyHaveAllCome() {
    byte[] command = gas.protect(GCS33, new byte[2 * Block.MAX_DATA]);
    MemoryLink headEnd = new MemoryLink();
    BlockTransfer transfer = new BlockTransfer(headEnd, Message.MAX_RESPONSE, Message.MAX_COMMAND);
    transfer.send(BareHub.parse(command).header, ByteView.of(command), 0);
    transfer.flush(0);
    List<Integer> waiting = new ArrayList<>();
    byte[] frame = new byte[Block.MAX_FRAME];
    for (int length; (length = headEnd.otherEnd().receive(frame)) != MessageLink.NO_FRAME; ) {
      home.hub.wan.push(frame, length);
      home.hub.powerUp();
      waiting.add(home.buffer().waiting());
    }
    assertThat(waiting).containsExactly(0, 0, 3);

    home.pass(24 * HOUR);

    assertThat(home.buffer().isEmpty()).isTrue();
    assertThat(home.takeAlerts()).containsExactly(0x819D);
  }

  /** GBCS 10.8.2. The hub checks nothing but the target, so a read will do for a top-up. */
  @Test
  void aKeypadsCommandGoesToTheMeterAndItsResponseComesBack() {
    Router router = home.hub.firmware.router();
    byte[] command =
        gas.headEnd.protect(
            new Header().set(Header.COMMAND, 1, ProxyHome.KEYPAD, BareGasMeter.ID, 0x0090),
            new byte[3],
            null);
    int taken = 0;
    while (router.takeFrom(ProxyHome.KEYPAD_SLOT, ByteView.of(command))) {
      taken++;
    }
    assertThat(taken).isEqualTo(8);
    assertThat(home.fetch()).isEqualTo(command);
    byte[] response = supplier.responseTo(command, "0705 08 0b 0000");

    assertThat(router.takeFrom(ProxyHome.METER_SLOT, ByteView.of(response))).isTrue();

    assertThat(home.hub.settle()).isEmpty();
    assertThat(router.mailbox(ProxyHome.KEYPAD_SLOT).takeDue(0).toArray()).isEqualTo(response);
  }

  /** After a cut, each side sends again whatever it was not told had arrived. */
  @Test
  void aCutAtAnyWriteLosesNothingAndAlertsNothing() {
    byte[] command = gas.build(GCS01a, tariff(NOON, 2, NEW));
    home.meter.ask(command);
    home.meter.burn(0, 12 * HOUR);
    List<Runnable> steps =
        new ArrayList<>(
            List.of(
                () -> home.hub.ask(command),
                () -> {
                  if (home.buffer().waiting() > 0) {
                    home.fetch();
                  }
                }));
    home.meter.sent.forEach(message -> steps.add(() -> home.fromMeter(message)));
    byte[] before = new byte[(int) home.hub.storage.size()];
    home.hub.storage.read(0, before, 0, before.length);
    int cuts = 0;
    for (boolean wasCut = true; wasCut; cuts++) {
      home.hub.storage.write(0, before, 0, before.length);
      home.hub.powerUp();
      home.hub.storage.bytesLeft = 1 + 97L * cuts;
      wasCut = false;
      for (Runnable step : steps) {
        try {
          step.run();
        } catch (StoreFault cut) {
          wasCut = true;
          home.hub.storage.bytesLeft = Long.MAX_VALUE;
          home.hub.powerUp();
          if (step != steps.get(0) || home.buffer().isEmpty()) {
            step.run();
          }
        }
      }
      home.hub.storage.bytesLeft = Long.MAX_VALUE;
      home.hub.powerUp();
      assertThat(supplier.price()).as("cut %d", cuts).isEqualTo(9000);
      assertThat(supplier.standingCharge()).isEqualTo(2);
      assertThat(home.buffer().isEmpty()).isTrue();
      assertThat(home.proxy().copies.wakeAt(0)).isEqualTo(Task.NEVER);
      assertThat(home.takeAlerts()).isEmpty();
    }
    assertThat(cuts).isGreaterThan(50);
  }
}
