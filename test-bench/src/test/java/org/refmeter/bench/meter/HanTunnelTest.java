package org.refmeter.bench.meter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.clock.TimeStatus;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.cosem.esme.EsmeUseCase;

/** Commands, alerts and time, between the hub and the meter. */
class HanTunnelTest {
  private final Home home = new Home(Variant.SINGLE, 13);
  private final Supplier supplier = home.supplier;
  private final Rig rig = home.rig;

  /** Each tariff takes two blocks, and each garbled message raises one alert. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void throughLossAndResetsNoCommandRunsTwiceAndNoAlertIsLost(long seed) {
    Random random = new Random(seed);
    rig.takeAlerts();
    rig.han.air.disturb(seed, 20, 10, 10);
    long logged = rig.meter.firmware().meter().events.eventLog().end();
    int[] framesToReset = {0};
    rig.han.air.setSniffer(
        frame -> {
          if (--framesToReset[0] == 0) {
            rig.han.meter.ncp.reset();
          }
        });
    rig.work = () -> rig.meter.runUntil(rig.meter.now() + 400);
    for (int round = 0; round < 4; round++) {
      framesToReset[0] = 2 + random.nextInt(60);
      byte[] tariff = supplier.command(EsmeUseCase.ECS01a, Supplier.tariff(Home.ECONOMY_7));
      assertThat(rig.askWhole(tariff)).isPresent();
      framesToReset[0] = 2 + random.nextInt(10);
      supplier.send(EsmeUseCase.ECS10, "--text Hello");
      framesToReset[0] = 2 + random.nextInt(6);
      assertThat(rig.askWhole(new byte[] {1, 2, 3})).isEmpty();
    }
    assertThat(rig.han.meter.drops.count(Drop.NCP_RESTARTED)).isEqualTo(12);
    assertThat(rig.meter.firmware().meter().events.eventLog().end() - logged).isEqualTo(8);
    assertThat(rig.refusals).containsOnly(Refusal.MALFORMED).hasSize(4);
    assertThat(rig.takeAlerts()).containsExactly("8F1E", "8F1E", "8F1E", "8F1E");
  }

  @Test
  void alertsWaitInTheMeterWhileTheHubHasNoWan() {
    rig.takeAlerts();
    rig.meterEnd.up = false;
    rig.askWhole(new byte[] {1});
    rig.runFor(7200);
    rig.meter.firmware().powerDown();
    rig.powerUp("2026-01-05T02:00:00Z");
    assertThat(rig.takeAlerts()).isEmpty();
    rig.meterEnd.up = true;
    assertThat(rig.takeAlerts()).containsExactly("8F1E", "8F35", "8183"); // A new radio joins.
  }

  @Test
  void ifTheHubOpensNoTunnelTheMeterAsksForOne() {
    rig.takeAlerts();
    rig.beforePowerUp = han -> han.hub().askForNoTunnel();
    rig.meter.firmware().powerDown();
    rig.powerUp("2026-01-05T02:00:00Z");
    rig.runFor(299);
    assertThat(rig.takeAlerts()).isEmpty();

    rig.runFor(1);

    assertThat(rig.takeAlerts()).containsExactly("8F35", "8F36", "8183"); // A new radio joins.
    supplier.send(EsmeUseCase.ECS01a, Supplier.tariff(Home.ECONOMY_7));

    supplier.send(EsmeUseCase.ECS10, "--text Both");
  }

  @Test
  void theClockFollowsTheHubByTenSecondsAndNoMore() {
    DeviceClock clock = rig.meter.firmware().meter().clock;
    supplier.send(EsmeUseCase.ECS70, "--time 2026-01-05T00:00:00Z");
    rig.han.hub().setClockError(10);
    rig.runFor(Dates.SECONDS_PER_DAY + 1);
    assertThat(clock.now() - rig.meter.now()).isEqualTo(10);
    assertThat(clock.status()).isEqualTo(TimeStatus.RELIABLE);
    rig.takeAlerts();
    rig.han.hub().setClockError(21);
    rig.runFor(Dates.SECONDS_PER_DAY);
    assertThat(clock.now() - rig.meter.now()).isEqualTo(10);
    assertThat(rig.takeAlerts()).containsExactly("8F0C");
  }

  @Test
  void aHubWithNoTimeMakesTheClockUnreliableAfterThreeRetries() {
    DeviceClock clock = rig.meter.firmware().meter().clock;
    supplier.send(EsmeUseCase.ECS70, "--time 2026-01-05T00:00:00Z");
    rig.han.hub().loseTime();
    rig.runFor(Dates.SECONDS_PER_DAY + 89 * 60);
    assertThat(clock.status()).isEqualTo(TimeStatus.RELIABLE);
    rig.runFor(120);
    assertThat(clock.status()).isEqualTo(TimeStatus.UNRELIABLE);
  }

  @Test
  void whenTheHubFallsSilentTheMeterRejoins() {
    rig.han.air.disturb(0, 100, 0, 0);
    rig.runFor(17 * 60);
    assertThat(rig.han.meter.drops.count(Drop.NCP_RESTARTED))
        .as("a search was undone")
        .isPositive();
    rig.han.air.disturb(0, 0, 0, 0);
    rig.runFor(60);
    supplier.send(EsmeUseCase.ECS10, "--text Back");
  }

  @Test
  void theJoinKeyOnThePanelLooksForAHubAtOnce() {
    rig.beforePowerUp = han -> han.meter.ncp.setExpected(false);
    rig.powerUp("2026-01-05T00:01:00Z");
    rig.han.meter.ncp.setExpected(true);
    assertThat(rig.han.meter.radio.isUp()).isFalse();
    rig.meter.select("join", "");
    supplier.send(EsmeUseCase.ECS10, "--text Joined");
  }
}
