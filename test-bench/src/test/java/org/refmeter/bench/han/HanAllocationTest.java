package org.refmeter.bench.han;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.refmeter.bench.han.Premises.Esme;
import org.refmeter.bench.han.Premises.Gadget;
import org.refmeter.bench.han.Premises.Sleeper;
import org.refmeter.bench.meter.Allocations;
import org.refmeter.board.display.InHomeDisplay;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.crypto.AesMmo;
import org.refmeter.zse.zcl.ClusterId;

/** Firmware rule 1, measured for the whole of a hub with its network. */
class HanAllocationTest extends Allocations {
  @Test
  void joiningRoutingRemovalTheNightsKeyAndAnNcpReset(@TempDir Path directory) {
    Premises home = new Premises(directory, 13);
    Gadget display = home.renewed(100);
    Esme meter = home.commissioned(1);
    measureHubOf(home);

    long ours =
        leastOfOurs(
            () -> {
              home.leapTo("2026-01-02T01:58:45Z");
              library = 0; // That was a start-up, which is not measured.
              home.admit(home.renewed(display.eui + 1), 70);
              home.run(70);
              assertThat(display.readTime()).isNotEmpty();
              assertThat(meter.answers()).isTrue();
              home.remove(display);
              home.hubChip.reset();
              home.run(80);
              assertThat(home.log().wantsNewNetworkKey()).isFalse();
            });

    assertThat(ours).isZero();
    assertThat(home.hubAlerts(0x8F12)).hasSizeGreaterThan(3 * RUNS);
  }

  @Test
  void theMirrorACatchUpTheTunnelAndADisplay(@TempDir Path directory) throws IOException {
    Premises home = new Premises(directory, 13);
    Sleeper gas = home.commissionedGas(1);
    Gadget gadget = home.new Gadget(2);
    InHomeDisplay display = gadget.runInstead(new InHomeDisplay.Listener() {});
    home.admit(gadget, 100);
    measureHubOf(home);
    Path tariff = Files.writeString(directory.resolve("tariff"), SleeperTest.BLOCKS.formatted(9));
    gas.tell("GCS04 --payment-debt £20 --recovery-share 10%");
    gas.tell("GCS03 --disablement-threshold -£500");
    long ours =
        leastOfOurs(
            () -> {
              home.cutHub();
              library = 0; // That was a start-up, which is not measured.
              home.postToProxy("CS03B --device 0000000000000002");
              gas.unplug();
              home.dozeUntil(home.utc + 1800);
              gas.plugIn();
              gas.tell("GCS01a --tariff " + tariff);
              gas.tell("CS01b --amount £1");
              home.dozeUntil(home.utc + 1800);
              assertThat(display.gas().read(ClusterId.METERING, 0x0C01)).isTrue();
              home.settle();
            });
    assertThat(ours).isZero();
    assertThat(home.hub.hub().proxy.logs.profile.size()).isGreaterThanOrEqualTo(2 * RUNS - 1);
  }

  @Test
  void aGasMeterWithItsSleepyRadioAndItsDrivers(@TempDir Path directory) {
    Premises home = new Premises(directory, 13);
    Sleeper gas = home.commissionedGas(1);
    // Only the meter is started again, so only its calls to the library are counted.
    home.element = this::counted;
    home.cryptography = counted(home.cryptography);
    gas.cut();
    home.run(100);
    gas.around = this::measure;

    long ours =
        leastOfOurs(
            () -> {
              gas.tell("GCS32");
              gas.unplug();
              gas.plugIn();
              home.dozeUntil(home.utc + 1800);
              gas.tell("GCS13a");
            });

    assertThat(ours).isZero();
    assertThat(library).isPositive();
  }

  private void measureHubOf(Premises home) {
    home.element = this::counted;
    home.cryptography = counted(home.cryptography);
    home.mmo =
        new AesMmo() {
          @Override
          public ByteView hash(ByteView message) {
            library -= allocated();
            ByteView hash = super.hash(message);
            library += allocated();
            return hash;
          }
        };
    home.run(300);
    home.aroundHub = this::measure;
  }
}
