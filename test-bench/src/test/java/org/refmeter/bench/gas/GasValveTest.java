package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.bench.gas.GasSupplier.supply;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS32;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS33;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS39;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.core.gas.port.GasSensors;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.port.TamperSensors;
import org.refmeter.zse.gsme.GsmeUseCase;

class GasValveTest {
  private final GasSupplier supplier = new GasSupplier();
  private final BareGasMeter meter = supplier.meter;

  @Test
  void noCommandOpensIt() {
    supplier.order(GCS32, supply(0));
    meter.select("Supply", "");
    assertThat(supplier.statuses(GCS39, supply(2))).containsExactly(0x85);
    supplier.order(GCS39, supply(1));
    assertThat(meter.valveIsOpen).isFalse();
    meter.select("Supply", "");
    assertThat(meter.valveIsOpen).isTrue();
  }

  /** 3 m3/h for 300 s is 250 litres. What flows in the first 6 s does not count. */
  @ParameterizedTest
  @CsvSource({"250, false, true", "251, false, false", "251, true, false"})
  void uncontrolledFlowShutsItAgain(int litres, boolean restarts, boolean staysOpen) {
    supplier.setValve(3, "03 03");
    supplier.order(GCS39, supply(1));
    meter.select("Supply", "");
    if (restarts) {
      meter.powerUp();
    }
    meter.takeAlerts();
    meter.burn(90, 6);
    meter.burn(litres, 300);
    meter.burn(5000, 300);

    assertThat(meter.valveIsOpen).isEqualTo(staysOpen);
    assertThat(meter.takeAlerts()).isEqualTo(staysOpen ? List.of() : List.of(0x81BF));
    assertThat(meter.look("Supply")).isEqualTo(staysOpen ? "on" : "armed");
  }

  /** 0.6 m3/h for 300 s is 50 litres. */
  @ParameterizedTest
  @CsvSource({"50, true", "51, false"})
  void inGbcs4TheLimitHasFourDecimalPlaces(int litres, boolean staysOpen) {
    meter.state.identity.buildTo(GbcsVersion.V4);
    supplier.order(
        GsmeUseCase.GCS24a,
        "0702 01 0e 00000000 00000000 7017 01 0100 1027 3c 2c01",
        "0702 01 0d 00000000 03 03 00 03");
    supplier.order(GCS39, supply(1));
    meter.select("Supply", "");
    meter.burn(0, 6);
    meter.burn(litres, 300);
    assertThat(meter.valveIsOpen).isEqualTo(staysOpen);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 00 03, false",
    "1, 03 00, true",
    "2, 00 03, false",
    "32, 03 00, false",
    "32, 00 03, true"
  })
  void aTamperOrALossOfPowerLocksItIfTheSupplierSaidSo(
      int sensor, String states, boolean staysOpen) {
    supplier.setValve(0, states);
    meter.sensors = sensor;
    meter.settle();

    assertThat(meter.valveIsOpen).isEqualTo(staysOpen);
    assertThat(meter.takeAlerts())
        .first()
        .isEqualTo(Map.of(1, 0x8F73, 2, 0x81C3, 32, 0x8F1D).get(sensor));
  }

  @Test
  void aCutWithNoWarningIsReportedAtTheNextStart() {
    supplier.setValve(0, "03 00");
    meter.powerUp();

    assertThat(meter.takeAlerts()).contains(0x8F1D);
    assertThat(meter.valveIsOpen).isFalse();
  }

  @Test
  void anOrderlyStopIsNoLossOfPowerButTheNextCutIs() {
    supplier.setValve(0, "03 00");
    meter.firmware.powerDown();
    meter.powerUp();
    assertThat(meter.takeAlerts()).doesNotContain(0x8F1D);
    assertThat(meter.valveIsOpen).isTrue();

    meter.powerUp();
    assertThat(meter.takeAlerts()).contains(0x8F1D);
  }

  @Test
  void aTamperAlertNamesTheNetworkOperatorToo() {
    meter.tampers = TamperSensors.MAGNET;
    meter.settle();

    assertThat(meter.alerts.get(0).header.supplementaryParty)
        .isEqualTo(GasSupplier.PKI.party(Role.NETWORK_OPERATOR).entityId());
  }

  @Test
  void theBatteryIsResetAndTheValveTestedOnlyWithACoverOff() {
    meter.batteryPercent = 9;
    meter.select("Reset battery", "");
    meter.select("Test valve", "");
    assertThat(meter.takeAlerts()).containsExactly(0x8F1F);
    assertThat(supplier.attribute(GCS33, "0702", 0x0205)).isEqualTo(450);

    meter.sensors = GasSensors.BATTERY_COVER;
    meter.select("Reset battery", "");
    meter.select("Test valve", "");
    assertThat(meter.takeAlerts()).containsExactly(0x8F73, 0x8F3F, 0x8F82, 0x8F32, 0x8184);
    assertThat(meter.look("Battery")).isEqualTo("5000 days");
    assertThat(meter.valveIsOpen).isFalse();
  }
}
