package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.bench.gas.GasSupplier.NOW;
import static org.refmeter.bench.gas.Gbz.le;

import org.junit.jupiter.api.Test;
import org.refmeter.bench.hub.BareHub;
import org.refmeter.bench.meter.Allocations;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.hub.routing.Mailbox;
import org.refmeter.core.hub.routing.Router;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.zse.gpf.GpfUseCase;
import org.refmeter.zse.gsme.GsmeUseCase;

/** Firmware rule 1, measured for the gas proxy. */
class ProxyAllocationTest extends Allocations {
  private final ProxySupplier supplier = new ProxySupplier();
  private final ProxyHome home = supplier.home;
  private final ByteView frame = new ByteView();

  @Test
  void tappingOffReadsTheDeviceLogAndBothTimeOuts() {
    BareHub hub = home.hub;
    hub.keys = counted(hub.keys);
    hub.cryptography = counted(hub.cryptography);
    hub.powerUp();
    hub.around = this::measure;
    home.meter.burn(10, 1800);
    hub.skip(1800);
    home.mirrorLogs();

    assertThat(leastOfOurs(this::liveForADay)).isZero();

    assertThat(library).isPositive();
    assertThat(home.takeAlerts()).contains(0x819D, 0x819E);
  }

  private void liveForADay() {
    long[] prices = {4, 3, 2, 1};
    String[] tariff = GasSupplier.tariff(le(4, home.meter.now() + 60), 1, prices);
    supplier.hub.ask(supplier.gas.build(GsmeUseCase.GCS01a, tariff));
    home.meter.sent.clear();
    home.meter.ask(fetch());
    home.pass(60);
    Router router = supplier.hub.firmware.router();
    for (byte[] message : home.meter.sent) {
      frame.set(message, 0, message.length);
      measure(() -> router.takeFrom(ProxyHome.METER_SLOT, frame));
    }
    assertThat(supplier.price()).isPositive();
    supplier.events(3);
    supplier.read(GpfUseCase.GCS13a, "0702 00 00 0000");
    supplier.read(GpfUseCase.GCS17, "0702 01 08 0000" + NOW + "00 0900");
    supplier.read(GpfUseCase.GCS09, "0708 09 00 00000000 00000000 00 01000000 00020000");
    String display = "0408 0102030405060708";
    supplier.ask(
        Role.ACCESS_CONTROL_BROKER,
        Asn1UseCase.GCS59,
        BareHub.bytes("3011 300f 300d" + display + "020106").toArray());
    supplier.ask(Role.SUPPLIER, Asn1UseCase.CS04B, BareHub.bytes(display).toArray());
    supplier.hub.ask(supplier.gas.build(GsmeUseCase.GCS01a, tariff));
    supplier.hub.ask(supplier.gas.build(GsmeUseCase.GCS01a, tariff));
    fetch();
    home.pass(86_400);
  }

  private byte[] fetch() {
    Mailbox buffer = home.buffer();
    measure(() -> frame.set(buffer.fetch(0)));
    byte[] fetched = frame.toArray();
    measure(() -> buffer.answered(buffer.sequence(), true, 0));
    return fetched;
  }
}
