package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.image.FirmwareFiles;
import org.refmeter.bench.image.ImageBuilder;
import org.refmeter.core.electricity.Esme;
import org.refmeter.core.gas.Gsme;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.device.DeviceKind;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.update.BootRecord;
import org.refmeter.core.gbcs.update.Download;
import org.refmeter.core.gbcs.update.Slots;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.MemoryStorage;

/** The shared code of GBCS 11 and 13, with the gas meter's tables. */
class GasUpdateTest {
  private final GasSupplier supplier = new GasSupplier();
  private final BareGasMeter meter = supplier.meter;
  private final MemoryStorage images = new MemoryStorage(Slots.SIZE);

  @Test
  void itTakesOnlyItsOwnImageAndAnswersOnceThatHasStarted() throws GeneralSecurityException {
    boot();
    deliver(Esme.KIND, 2);
    assertThat(meter.takeAlerts()).contains(0x8F1C);
    byte[] file = deliver(Gsme.KIND, 3);
    String hash =
        HexFormat.of()
            .formatHex(
                MessageDigest.getInstance("SHA-256")
                    .digest(Arrays.copyOfRange(file, 60, file.length - 66)));
    assertThat(meter.alerts.get(0).header.messageCode).isEqualTo(0x00CF);
    assertThat(HexFormat.of().formatHex(meter.alerts.get(0).payload.toArray()))
        .startsWith("0109018f72")
        .endsWith("0920" + hash);

    assertThat(supplier.asn1(0x0012, true, "3025 0420" + hash + "020101")).isEmpty();
    assertThat(meter.firmware.wantsRestart()).isTrue();
    meter.firmware.powerDown();
    meter.alerts.clear();
    Message response = boot().orElseThrow();

    assertThat(supplier.headEnd.isAuthentic(response)).isTrue();
    assertThat(HexFormat.of().formatHex(response.payload.toArray())).startsWith("3009020100");
    assertThat(meter.alerts).as("a restart is no loss of power").isEmpty();
  }

  /** Status 25 is trustAnchorNotFound. */
  @Test
  void cs02aListsTheCellsThatItHas() {
    String supplierSigns = "3007 020102 03020780";

    assertThat(supplier.asn1(0x0008, true, "3011" + supplierSigns + "3006 020103 020106"))
        .contains(
            "0201030a0100",
            "0408" + "%016x".formatted(GasSupplier.PKI.party(Role.NETWORK_OPERATOR).entityId()))
        .endsWith("0201060a0119");
  }

  @Test
  void itFetchesAnImageWhenTheFlagSaysSo() {
    ScriptedHub hub = meter.fitRadio();
    boot();
    hub.image = image(Gsme.KIND, 3);
    meter.sleep(1800);
    assertThat(hub.heard("0019")).isEmpty();
    hub.functional = 1;
    meter.sleep(1800);
    assertThat(meter.takeAlerts()).contains(0x8F72);
    assertThat(hub.heard("0019 9 11 06"))
        .containsExactly("00" + HexFormat.of().formatHex(hub.image, 10, 18));
  }

  private Optional<Message> boot() {
    BootRecord record = new BootRecord(images);
    record.load();
    assertThat(record.boot()).isTrue();
    meter.powerUp();
    meter.state.update.start(images);
    return meter.settle();
  }

  private static byte[] image(DeviceKind kind, long version) {
    ImageBuilder builder = new ImageBuilder(kind, version, 1, 1);
    FirmwareFiles code = new FirmwareFiles(new TreeMap<>(Map.of("code", new byte[100])), List.of());
    return builder.otaFile(
        builder.manufacturerImage(code, null), GasSupplier.PKI.party(Role.SUPPLIER).keys(), false);
  }

  private byte[] deliver(DeviceKind kind, long version) {
    byte[] file = image(kind, version);
    Download download = meter.state.update.download;
    download.begin(version, file.length);
    while (download.isReceiving()) {
      int at = (int) download.offset();
      download.take(new ByteView().set(file, at, Math.min(63, file.length - at)));
      meter.settle();
    }
    return file;
  }
}
