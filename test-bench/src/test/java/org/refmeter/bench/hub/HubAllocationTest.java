package org.refmeter.bench.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.bench.hub.BareHub.bytes;
import static org.refmeter.bench.hub.Broker.hex;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.refmeter.bench.meter.Allocations;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.hub.subghz.SubGhz;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.core.platform.han.DutyState;
import org.refmeter.core.platform.store.Store;
import org.refmeter.cosem.hub.HubUseCase;

/** Firmware rule 1, measured for the hub's own function. */
class HubAllocationTest extends Allocations {
  @Test
  void everyDlmsUseCaseItsAlertsARefusalAndTheTimeToJoin(@TempDir Path directory)
      throws IOException {
    Broker broker = new Broker(directory);
    BareHub hub = broker.hub;
    Store provisioned = new Store(hub.storage.copy());
    hub.keys = counted(new SoftwareSecureElement(provisioned, new SystemEntropy()));
    provisioned.open();
    hub.cryptography = counted(hub.cryptography);
    hub.powerUp();
    hub.makeDualBand();
    hub.around = this::measure;
    ByteView key = bytes("11".repeat(16));
    ByteView identifier = bytes("01".repeat(25));
    Runnable network =
        () -> {
          hub.log().keyAgreed(0, key, key);
          hub.log().heard(0, true);
          hub.firmware.hub().undelivered(identifier);
          SubGhz band = hub.firmware.hub().subGhz;
          band.scans.assessNext();
          band.channel.measured(Channels.of(28, 1), -100);
          band.devices.heard(0, -80);
          band.devices.complained(0);
          band.setDuty(DutyState.REGULATED, 0);
          band.setDuty(DutyState.NORMAL, 0);
          band.discarded(0, identifier);
        };

    assertThat(
            leastOfOurs(
                () -> {
                  for (HubUseCase useCase : HubUseCase.values()) {
                    if (!useCase.isIn(GbcsVersion.V3)) {
                      continue;
                    }
                    broker.send(
                        useCase
                            + " --device 0200000000000001 --install-code "
                            + hex(key)
                            + " --pan-id 0000000000000140 --restore 0200000000000002="
                            + "22".repeat(16));
                  }
                  measure(network);
                  broker.send("CS02a");
                  hub.ask(broker.build("CS07"));
                  hub.runFor(700);
                }))
        .isZero();
    assertThat(library).isPositive();
    assertThat(hub.alerts).hasSizeGreaterThanOrEqualTo(6 * RUNS);
  }
}
