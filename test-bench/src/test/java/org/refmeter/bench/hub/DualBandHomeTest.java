package org.refmeter.bench.hub;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.headend.Alert;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.lab.HomePlan.Fitting;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.sim.home.Interference;
import org.refmeter.sim.load.ConstantLoad;
import org.refmeter.sim.radio.AirFrame;
import org.refmeter.sim.radio.Place;
import org.refmeter.sim.radio.SimulatedNcp;

/** A dual-band hub and its devices, whole, on simulated radios. */
class DualBandHomeTest {
  private static final int MINUTE = 60;
  private static final int HOUR = 3600;
  private static final int FIRST_CHANNEL = Channels.of(28, 0);

  private final List<Integer> alerts = new ArrayList<>();
  private final List<Long> complaints = new ArrayList<>();
  private NewHome home;
  private Simulation simulation;
  private Parties parties;
  private int keypadFrames;

  @AfterEach
  void close() {
    simulation.close();
    home.close();
  }

  @Test
  void aSuspendedKeypadIsQuietAndItsCommandsAreDiscarded() {
    install(NewHome.KEYPAD, Place.FAR);
    runFor(6 * MINUTE);
    hubRadio().useAirTime(72_000); // 2% of an hour.
    runFor(1);
    assertThat(take()).containsExactly(0x8F20);
    keypadFrames = 0;
    assertThat(send(NewHome.KEYPAD, "CS02a").reply().response()).isEmpty();
    assertThat(take()).containsExactly(0x8F2C);
    runFor(2 * MINUTE);
    assertThat(keypadFrames).isZero();
    runFor(3 * MINUTE);
    succeed(NewHome.KEYPAD, "CS02a");
    assertThat(succeed(NewHome.HUB, "ECS35c").answer()).anyMatch(line -> line.contains("8F2C"));
  }

  @Test
  void atTheLegalLimitNothingIsSentUntilTheHourIsOver() {
    install(NewHome.GAS, Place.FAR);
    hubRadio().useAirTime(90_000);
    runFor(59 * MINUTE);
    assertThat(take()).containsExactly(0x8F20, 0x8F22, 0x8F24);
    // The command is kept. The meter wakes at half past, and is then told of its suspension.
    succeed(NewHome.GAS, "GCS38");
    assertThat(Utc.toInstant(simulation.now())).hasToString("2026-01-05T09:35:00Z");
    assertThat(take()).containsExactly(0x8F25, 0x8F23, 0x8F21);
  }

  @Test
  void aKeypadFallsBackWhenItIsMovedAndIsToldOfANewChannel() {
    install(NewHome.KEYPAD, Place.NEAR);
    assertThat(channelOf(NewHome.KEYPAD)).isEqualTo(Channels.NONE);
    simulation.surroundings.move(directory(NewHome.KEYPAD), Place.FAR);
    runFor(20 * MINUTE);
    assertThat(channelOf(NewHome.KEYPAD)).isEqualTo(FIRST_CHANNEL);

    succeed(NewHome.HUB, "DBCH04 --page-28 0,1 --page-29 3,4 --page-30 25,26");
    List.of("28=-93", "29=-94", "30:25=-95")
        .forEach(noise -> simulation.surroundings.add(Interference.parse(noise)));
    succeed(NewHome.HUB, "DBCH05");
    runFor(15);
    assertThat(channelOf(NewHome.KEYPAD))
        .isEqualTo(Channels.of(30, 26))
        .isEqualTo(hubRadio().subGhzChannel());

    // It stays on its band, although it now hears the other, and the network is not formed again.
    simulation.surroundings.move(directory(NewHome.KEYPAD), Place.NEAR);
    take();
    simulation.cutPower(MINUTE);
    runFor(MINUTE);
    succeed(NewHome.KEYPAD, "CS02a");
    assertThat(channelOf(NewHome.KEYPAD)).isEqualTo(Channels.of(30, 26));
    assertThat(take()).doesNotContain(0x8F26, 0x8F28);
  }

  @Test
  void aGasMeterBearsNoiseForTwoHoursAndThenTheHubMoves() {
    install(NewHome.GAS, Place.FAR);
    runFor(24 * HOUR);
    take();
    simulation.surroundings.add(Interference.parse("28:0=-86"));
    long began = simulation.now();
    runFor(5 * HOUR);
    assertThat(complaints)
        .singleElement()
        .satisfies(time -> assertThat(time - began).isBetween(2L * HOUR, 4L * HOUR));
    assertThat(take()).containsExactly(0x8F28, 0x8F27, 0x8F26);
    assertThat(channelOf(NewHome.GAS)).isEqualTo(Channels.of(28, 1));
    assertThat(succeed(NewHome.HUB, "DBCH02").answer())
        .anyMatch(line -> line.contains("gas meter complained"));
  }

  @Test
  void aGasMetersKeysDoNothingFromTheWarningOfAScanUntilItNextWakes() {
    install(NewHome.GAS, Place.FAR);
    runFor(6 * MINUTE);
    succeed(NewHome.HUB, "DBCH05");
    runFor(20 * MINUTE);
    assertThat(take()).containsExactly(0x8F28, 0x8F27, 0x8F2B);
    simulation.attendGas(true);
    succeed(NewHome.GAS, "GCS38");
    assertThat(Utc.toInstant(simulation.now())).hasToString("2026-01-05T09:00:00Z");
    runFor(MINUTE);
    succeed(NewHome.GAS, "GCS38");
    assertThat(Utc.toInstant(simulation.now())).hasToString("2026-01-05T09:01:00Z");
  }

  @Test
  void aGasMeterThatMissesTheChangeFindsTheHub() {
    install(NewHome.GAS, Place.FAR);
    runFor(6 * MINUTE);
    simulation.surroundings.add(Interference.parse("28:0=-60"));
    succeed(NewHome.HUB, "DBCH05");
    runFor(2 * HOUR - MINUTE);
    assertThat(hubRadio().subGhzChannel()).as("it waits an hour, twice").isEqualTo(FIRST_CHANNEL);
    runFor(HOUR);
    assertThat(channelOf(NewHome.GAS)).isEqualTo(Channels.of(28, 1));
    succeed(NewHome.GAS, "GCS38");
  }

  @Test
  void theHubsOwnRetriesCauseAnAssessment() {
    install(NewHome.GAS, Place.FAR);
    succeed(NewHome.HUB, "DBCH04 --noise-minutes 61 --failure-share 100");
    runFor(70 * MINUTE);
    assertThat(take()).containsExactly(0x8F2A);
    simulation.surroundings.add(Interference.parse("28:0=-86"));
    runFor(70 * MINUTE);
    assertThat(succeed(NewHome.HUB, "ECS35c").answer())
        .anyMatch(line -> line.contains("frames were retried"));
  }

  private void install(String device, Place place) {
    boolean isGas = device.equals(NewHome.GAS);
    home =
        new NewHome(
            Variant.SINGLE,
            HomePlan.OWN_HUB
                .with(Fitting.SECOND_BAND)
                .withDevice(isGas ? NewHome.GAS : NewHome.KEYPAD),
            new SecureRandom());
    simulation =
        new Simulation(
            home.meter.directory(),
            home.others(),
            new ConstantLoad(0),
            OptionalLong.of(Utc.parse("", "2026-01-05T08:05Z")),
            han -> this::sniff,
            new SystemEntropy());
    simulation.onAlert(bytes -> alerts.add(Alert.parse(bytes).orElseThrow().code()));
    simulation.collectSeldom();
    parties = new Parties(simulation, home.meter.directory(), home.meter.pki(), Counters.fromOne());
    simulation.surroundings.move(directory(device), place);
    succeed(NewHome.HUB, "CCS01 --device-dir " + directory(device));
    take();
  }

  private void sniff(AirFrame frame) {
    keypadFrames += frame.from != 0 && !frame.acknowledgement && frame.header.profile != 0 ? 1 : 0;
    if (frame.header.cluster == 0x803B
        && !frame.acknowledgement
        && !complaints.contains(simulation.now())) {
      complaints.add(simulation.now());
    }
  }

  private List<Integer> take() {
    List<Integer> taken =
        alerts.stream().filter(code -> code >> 4 == 0x8F2 || code == 0x8F3D).toList();
    alerts.clear();
    return taken;
  }

  private Round send(String device, String request) {
    return parties.to(directory(device)).send(Request.of(request));
  }

  private Round succeed(String device, String request) {
    Round round = send(device, request);
    assertThat(round.verdict()).as(request).isEqualTo(Round.Verdict.DONE);
    return round;
  }

  private void runFor(long seconds) {
    simulation.runUntil(simulation.now() + seconds);
  }

  private SimulatedNcp hubRadio() {
    return simulation.network().han().hubStation.ncp;
  }

  private int channelOf(String device) {
    return simulation.network().home.ncpOf(directory(device)).subGhzChannel();
  }

  private Path directory(String device) {
    return home.directories().get(device);
  }
}
