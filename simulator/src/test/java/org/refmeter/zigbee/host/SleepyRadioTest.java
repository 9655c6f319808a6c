package org.refmeter.zigbee.host;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.core.platform.han.Drop;

class SleepyRadioTest extends OnTheAir {
  @ParameterizedTest
  @ValueSource(ints = {13, 14})
  void betweenMessagesItsNcpSleepsAndNothingPolls(int version) {
    startAsleep(version);
    long wakes = meter.ncp.use().wakes();
    long polls = meter.ncp.use().polls();

    run(1800);

    assertThat(meter.ncp.use().polls()).isEqualTo(polls);
    assertThat(meter.ncp.isAsleep()).isTrue();
    assertThat(meter.radio.wakeAt(now)).isGreaterThan(now + 25 * 60_000);

    assertHeard();
    hub.send(meter, bytes(300));
    run(3);

    assertThat(meter.messages).containsExactly(bytes(300));
    assertThat(meter.ncp.use().wakes()).isEqualTo(wakes + 1);
    assertThat(meter.ncp.isAsleep()).isTrue();
  }

  /** The hub's NCP makes its three tries 9.28 s apart, and holds each for 7.68 s. */
  @ParameterizedTest
  @ValueSource(ints = {7, 8})
  void aFrameWaitsSevenSecondsAndABit(int seconds) {
    startAsleep(13);
    hub.send(meter, bytes(1));
    run(seconds);
    assertThat(meter.messages).isEmpty();

    meter.radio.stayAwake(true);
    run(0);

    assertThat(meter.messages).hasSize(seconds == 7 ? 1 : 0);
  }

  @Test
  void itHearsNothingAsleepAndHoldsUpNobody() {
    startAsleep(13);
    Node awake = add(3, 13);

    hub.send(meter, bytes(1));
    hub.send(awake, bytes(2));
    run(0);
    assertThat(awake.messages).hasSize(1);

    run(90);
    assertThat(meter.messages).isEmpty();
    assertThat(hub.drops.count(Drop.APS_UNDELIVERED)).isPositive();
  }

  @Test
  void withNothingToSayItStillKeepsItsParent() {
    startAsleep(13);
    run(5 * 3600);
    assertHeard();
    assertThat(meter.drops.count(Drop.APS_UNDELIVERED)).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {13, 14})
  void aChildThatWasForgottenRejoinsAndSleepsAgain(int version) {
    startAsleep(version);
    meter.paused = true;
    run(257 * 60);
    meter.paused = false;

    meter.send(hub, bytes(1));
    run(2);
    assertThat(hub.messages).isEmpty();
    run(10);

    assertHeard();
    run(60);
    hub.send(meter, bytes(2));
    run(5);
    assertThat(meter.messages).isEmpty();
  }

  @Test
  void itSeeksALostHubOnceAndThenSleeps() {
    startAsleep(13);
    air.disturb(0, 100, 0, 0);
    long wakes = meter.ncp.use().wakes();

    meter.send(hub, bytes(1));
    run(60);
    assertThat(meter.ncp.isAsleep()).isTrue();
    run(1800);
    assertThat(meter.ncp.use().wakes()).isEqualTo(wakes + 1);

    air.disturb(0, 0, 0, 0);
    assertHeard();
  }

  /** GBCS 10.7.1. With no hub in range, its searches thin out. */
  @Test
  void itLeavesWhenToldToAndLooksForANetwork() {
    startAsleep(14);
    air.disturb(0, 100, 0, 0);
    meter.ncp.askToLeave();
    run(4 * 3600);
    assertThat(meter.ncp.isOnANetwork()).isFalse();
    assertThat(meter.ncp.use().wakes()).isLessThan(16);

    air.disturb(0, 0, 0, 0);
    run(1800);
    assertThat(meter.notes).containsExactly("joined", "joined");
  }

  private void startAsleep(int version) {
    start(new Node(2, version, SleepyRadio::new));
    assertHeard();
    hub.messages.clear();
    run(5);
  }
}
