package org.refmeter.bench.han;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.refmeter.bench.han.Premises.Accessory;
import org.refmeter.bench.meter.Allocations;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.core.billing.payment.Utrn;
import org.refmeter.core.keypad.Keypad;
import org.refmeter.core.keypad.Reading;
import org.refmeter.core.keypad.Request;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.port.Panel;

/** Firmware rule 1, measured for a keypad and a load switch with their radios. */
class AccessoryAllocationTest extends Allocations {
  /** Its check digit is right, so it is sent. */
  private static final String CODE =
      "7394165688095080448"
          + (char)
              Utrn.checkDigit(
                  ByteView.of("7394165688095080448".getBytes(StandardCharsets.US_ASCII)));

  @Test
  void joinsKeysScreensRequestsOrdersAndAlerts(@TempDir Path directory) {
    Premises home = new Premises(directory, 13);
    Premises.Esme meter = home.commissioned(1);
    home.element = this::counted;
    home.cryptography = counted(home.cryptography);
    Accessory keypad = home.new Accessory(StoredDevice.PPMID, 2);
    Accessory relay = home.new Accessory(StoredDevice.HCALCS, 3);
    home.admit(keypad, 100);
    home.admit(relay, 100);
    home.run(61);
    home.aroundAccessories = this::measure;
    Keypad state = (Keypad) keypad.firmware.device;

    long ours =
        leastOfOurs(
            () -> {
              assertThat(home.responseTo(keypad.post("CS03A2 --device 0000000000000001")))
                  .isPresent();
              assertThat(home.responseTo(relay.post("CS03A2 --device 0000000000000001")))
                  .isPresent();
              assertThat(home.responseTo(meter.post("CS03A1 --device 0000000000000002")))
                  .isPresent();
              assertThat(
                      home.responseTo(
                          meter.post("CS03A1 --device 0000000000000003 --device-type hcalcs")))
                  .isPresent();
              assertThat(
                      home.responseTo(
                          meter.post(
                              "ECS46c --han-switch 1=0000000000000003 --schedule open-1 00:00")))
                  .isPresent();
              assertThat(home.responseTo(meter.post("ECS47 --switch 1 --state closed --minutes 1")))
                  .isPresent();
              keypad.press(Panel.NEXT);
              keypad.press(Panel.NEXT);
              CODE.chars().forEach(digit -> keypad.press(digit - '0'));
              for (int key :
                  new int[] {Panel.SELECT, Panel.NEXT, Panel.SELECT, Panel.NEXT, Panel.SELECT}) {
                keypad.press(key);
              }
              assertThat(state.electricity.topUp.outcome())
                  .isIn(Request.Outcome.USED_ALREADY, Request.Outcome.LOCKED);
              assertThat(state.electricity.knows(Reading.BALANCE)).isTrue();

              home.run(125);
              assertThat(home.responseTo(relay.post("ECS52"))).isEmpty();
              assertThat(home.responseTo(keypad.post("CS04AC --device 0000000000000001")))
                  .isPresent();
              assertThat(home.responseTo(relay.post("CS02a"))).isPresent();
            });

    assertThat(ours).isZero();
    assertThat(library).isPositive();
  }
}
