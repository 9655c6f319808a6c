package org.refmeter.zse.keypad;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.bench.accessory.BareAccessory;
import org.refmeter.bench.pki.TestPki;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.core.electricity.meter.BareBoard;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.message.MessageCipher;
import org.refmeter.core.keypad.Keypad;
import org.refmeter.core.keypad.KeypadPanel;
import org.refmeter.core.keypad.Request;
import org.refmeter.core.keypad.Request.Outcome;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.Panel;
import org.refmeter.core.port.SecureElement;

/** The DCC's PCS01 and PCS02. Their MACs are under keys that are not public, so ours are used. */
class GasRequestsTest {
  private static final long METER = 0x00DB1234567890A1L;
  private static final String CODE = "73941656880950804485";
  private static final int MAC_SIZE = 12;

  private final BigInteger keypadKey = TestPki.newKey();
  private final BigInteger meterKey = TestPki.newKey();
  private final BareAccessory board = new BareAccessory();
  private Keypad keypad;
  private KeypadPanel panel;
  private GasRequests requests;

  @BeforeEach
  void joinAGasMeter() {
    keypad = new Keypad(board.store, board, holding(keypadKey), new BouncyCastleCryptography(), 1);
    requests =
        new GasRequests(
            keypad, board.link(), () -> true, new FuelReader(null, keypad.gas, true, null));
    panel = new KeypadPanel(keypad, new BareBoard(0, 0).panel(), requests);
    board.manufacture(keypad, BareAccessory.KEYPAD);
    keypad.deviceLog.add(METER, DeviceType.GSME);
    keypad.gasMeterKey.put(0, TestPki.pointOf(meterKey));
    for (int count = 1; count < 10_000; count++) {
      keypad.originatorCounter.next();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"PCS01", "PCS02"})
  void theCommandMatchesAndItsResponseIsTaken(String useCase) throws IOException {
    boolean isTopUp = useCase.equals("PCS01");
    Request request = isTopUp ? keypad.gas.topUp : keypad.gas.emergencyCredit;
    byte[] sent = ask(isTopUp ? "Gas top-up" : "Gas emergency credit", isTopUp ? CODE : "");

    assertThat(sent)
        .isEqualTo(withOurMac(BareAccessory.reference(useCase + "_NA_SUCCESS_COMMAND")));
    assertThat(request.outcome()).isEqualTo(Outcome.SENT);
    deliver(withOurMac(BareAccessory.reference(useCase + "_NA_SUCCESS_RESPONSE")));
    assertThat(request.outcome()).isEqualTo(Outcome.ACCEPTED);
  }

  @Test
  void aResponseUnderAnotherKeyIsNotBelieved() throws IOException {
    ask("Gas top-up", CODE);
    deliver(BareAccessory.reference("PCS01_NA_SUCCESS_RESPONSE"));

    assertThat(keypad.gas.topUp.outcome()).isEqualTo(Outcome.SENT);
    assertThat(keypad.alerts.peek() ? keypad.alerts.code() : 0).isEqualTo(0x8F3D);
  }

  @Test
  void norIsTheResponseToAnEarlierTopUp() throws IOException {
    ask("Gas top-up", CODE);
    ask("Gas top-up", CODE);
    deliver(withOurMac(BareAccessory.reference("PCS01_NA_SUCCESS_RESPONSE")));

    assertThat(keypad.gas.topUp.outcome()).isEqualTo(Outcome.SENT);
  }

  @Test
  void aWrongCheckDigitSendsNothing() {
    assertThat(ask("Gas top-up", "73941656880950804484")).isEmpty();
    assertThat(
            new String(
                panel.display().text, 0, panel.display().textLength, StandardCharsets.US_ASCII))
        .isEqualTo("mistyped");
  }

  private byte[] ask(String label, String digits) {
    do {
      press(Panel.NEXT);
    } while (!panel.display().label.equals(label));
    digits.chars().forEach(digit -> press(digit - '0'));
    press(Panel.SELECT);
    for (boolean busy = true; busy; ) {
      busy = requests.step(0);
    }
    return board.takeFrame();
  }

  private void press(int key) {
    panel.pressFromAfar(key);
    panel.step(0);
  }

  private void deliver(byte[] response) {
    board.hub.reply(response, response.length);
    assertThat(requests.receive(new byte[1500])).isEqualTo(MessageLink.NO_FRAME);
  }

  /** As the gas meter would work it out, from its own key and the keypad's point. */
  private byte[] withOurMac(byte[] bytes) {
    Message message = new Message();
    assertThat(message.parse(ByteView.of(bytes))).isTrue();
    MessageCipher cipher = new MessageCipher(holding(meterKey), new BouncyCastleCryptography());
    cipher.beginMac(message.header, TestPki.pointOf(keypadKey), message.underMac);
    System.arraycopy(cipher.finish().toArray(), 0, bytes, bytes.length - MAC_SIZE, MAC_SIZE);
    return bytes;
  }

  private static SecureElement holding(BigInteger key) {
    return SoftwareSecureElement.holding(key, key, new SystemEntropy());
  }
}
