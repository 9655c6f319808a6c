package org.refmeter.bench.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.headend.ImageSender;
import org.refmeter.bench.image.FirmwareFiles;
import org.refmeter.bench.image.ImageBuilder;
import org.refmeter.bench.pki.TestPki;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.update.Download;
import org.refmeter.core.gbcs.update.Slots;
import org.refmeter.core.hub.Chf;
import org.refmeter.core.hub.images.MeterImages;
import org.refmeter.core.hub.log.HanDeviceType;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.platform.store.MemoryStorage;
import org.refmeter.core.platform.store.Ring;

/** GBCS 11.3 and 11.4, from the head end as far as the hub. */
class ImageDeliveryTest {
  private static final long HUB = 0xA2;
  private static final long METER = 0x01;
  private static final TestPki PKI =
      TestPki.random().add(Role.WAN_PROVIDER, 0x77, TestPki.newKey(), TestPki.newKey());

  private final BareHub hub = new BareHub();
  private final List<Integer> parts = new ArrayList<>();
  private final ImageSender sender =
      new ImageSender(hub.wan, hub::turnUntilIdle, hub.alerts::add, Duration.ofMinutes(1));

  @BeforeEach
  void start() {
    hub.manufacture(
        HUB,
        HUB + 1,
        cell -> PKI.anchors(Chf.KIND).getOrDefault(cell, PKI.anchors().get(AnchorCell.ACB_KA)));
    hub.keys =
        SoftwareSecureElement.holding(TestPki.newKey(), TestPki.newKey(), new SystemEntropy());
    hub.powerUp();
    hub.firmware.hub().update.start(new MemoryStorage(Slots.SIZE));
    hub.settle();
  }

  @Test
  void theHubHoldsAnImageOfItsOwnOnlyIfItsWanProviderSignedIt() {
    Download own = hub.firmware.hub().update.download;
    assertThatThrownBy(() -> sender.send(HUB, image(Product.HUB, Role.SUPPLIER), parts::add))
        .hasMessageContaining("not one that its WAN provider signed");
    assertThatThrownBy(() -> sender.send(HUB, image(Product.ESME, Role.WAN_PROVIDER), parts::add))
        .hasMessageContaining("did not take");
    assertThat(own.isHeld()).isFalse();

    sender.send(HUB, image(Product.HUB, Role.WAN_PROVIDER), parts::add);
    assertThat(own.isHeld()).isTrue();
  }

  /** GBCS 11.3.2 has no receipt. That of 11.2.6, and the 0x81A0 of 16.4, are a meter's messages. */
  @Test
  void theHubLogsItsVerdictsAndItsFaultsButSendsNoMetersAlert() {
    Events events = hub.firmware.hub().events;
    assertThatThrownBy(() -> sender.send(HUB, image(Product.HUB, Role.SUPPLIER), parts::add))
        .hasMessageContaining("did not take");
    sender.send(HUB, image(Product.HUB, Role.WAN_PROVIDER), parts::add);
    events.raiseFault(9, "the radio is silent");
    hub.settle();

    assertThat(codesIn(events.securityLog())).containsExactly(0x8F1C, 0x8F72);
    assertThat(codesIn(events.eventLog())).containsExactly(0x81A0);
    assertThat(hub.alerts).isEmpty();
  }

  @Test
  void aRestoredGasMeterThatHasShownItselfLeavesTheElectricityMetersImageAlone() {
    ByteView hash = ByteView.of(new byte[16]);
    hub.log().restore(7, new long[] {METER, METER + 1}, new ByteView[] {hash, hash}, 2);
    hub.log().recogniseGasMeter(1);
    hub.settle();
    hub.powerUp();

    sender.send(METER, image(Product.ESME, Role.SUPPLIER), parts::add);
    sender.send(METER + 1, image(Product.GSME, Role.SUPPLIER), parts::add);

    MeterImages images = hub.firmware.hub().images;
    assertThat(images.imageFor(0)).isNotNull().isNotSameAs(images.imageFor(1));
  }

  @Test
  void aMetersImageIsTakenOnceTheMeterIsInTheLog() {
    byte[] file = image(Product.ESME, Role.SUPPLIER);
    assertThatThrownBy(() -> sender.send(METER, file, parts::add))
        .hasMessageContaining("no meter with that id");
    int slot = hub.log().add(METER, HanDeviceType.ESME, ByteView.of(new byte[16]));

    sender.send(METER, file, parts::add);
    hub.powerUp();
    assertThat(parts).containsExactly(16_384, 16_384, file.length - 32_768);
    assertThat(hub.firmware.hub().images.imageFor(slot).size()).isEqualTo(file.length);
  }

  private static List<Integer> codesIn(Ring log) {
    List<Integer> codes = new ArrayList<>();
    ByteView entry = new ByteView();
    for (long number = log.first(); log.read(number, entry); number++) {
      codes.add(entry.u16(4));
    }
    return codes;
  }

  private static byte[] image(Product product, Role signer) {
    byte[] code = new byte[40_000];
    new Random(1).nextBytes(code);
    FirmwareFiles files = new FirmwareFiles(new TreeMap<>(Map.of("code", code)), List.of());
    ImageBuilder builder = new ImageBuilder(product.kind, 2, 1, 1);
    return builder.otaFile(builder.manufacturerImage(files, null), PKI.party(signer).keys(), false);
  }
}
