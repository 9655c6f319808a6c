package org.refmeter.bench.optical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.cosem.link.Apdus.SERIAL;
import static org.refmeter.cosem.link.Apdus.SERIAL_VALUE;
import static org.refmeter.cosem.link.Apdus.hex;
import static org.refmeter.cosem.link.Apdus.tlv;

import gurux.dlms.enums.Conformance;
import gurux.dlms.objects.GXDLMSData;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.Signature;
import java.time.Duration;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.bench.pki.DlmsSecrets;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.cosem.gbcs.Instruction;
import org.refmeter.cosem.xdlms.Service;

/**
 * What the manager may do, and the protection around it. The JDK's own ciphers are the reference.
 */
class ManagerTest {
  private static final String GET = "C001C1" + SERIAL + "00";
  private static final String GOT = "C401C100" + SERIAL_VALUE;
  private static final String OURS = hex(Gurux.TITLE);
  private static final String METERS = "020000000000002A";
  private static final String INTERVAL = "0001 0000800001FF 02 00";
  private static final byte[] DEDICATED_KEY = hex("000102030405060708090A0B0C0D0E0F");

  @TempDir Path directory;
  private OpenMeter meter;

  @BeforeEach
  void start() {
    meter = new OpenMeter(directory, Variant.POLYPHASE, true).attachWires();
  }

  @AfterEach
  void stop() {
    meter.close();
  }

  @Test
  void aMeterThatWasNotOpenedHasNoFileOfSecrets() {
    try (OpenMeter closed = new OpenMeter(directory.resolve("closed"), Variant.SINGLE, false)) {
      assertThat(closed.directory.resolve(DlmsSecrets.FILE)).doesNotExist();
    }
  }

  @Test
  void theChallengeForGmacIsShortEnoughForEveryClient() {
    String aarq =
        "604A A109060760857405080101 A60A040854455354484F5354 8A020780 8B07608574050802%s"
            + "AC1280100102030405060708090A0B0C0D0E0F10 BE10040E01000000065F1F0400001E1DFFFF";
    assertThat(meter.askAll(1, aarq.formatted("05")).get(0)).contains("AA128010");
    assertThat(meter.askAll(1, aarq.formatted("07")).get(0)).contains("AA228020");
  }

  @Test
  void theImportProfileHasItsUsualCodeTooAndIsAsSecretThere() throws Exception {
    meter.runFor(Duration.ofHours(1));
    Gurux.on(meter, Gurux.Level.PASSWORD, true).open();
    assertThat(meter.askAll(32, "C001C1 0007 0100630100FF 03 00")).containsExactly("C401C10103");
    open(Gurux.Level.GMAC_CIPHERED);
    assertThat(askCiphered("C8", "C001C1 0007 0100630100FF 02 00", 100))
        .contains("0600000258")
        .isEqualTo(askCiphered("C8", "C001C1 0007 0000630100FF 02 00", 101));
  }

  @Test
  void noChangeOfACriticalUseCaseIsAllowed() throws Exception {
    open(Gurux.Level.GMAC_CIPHERED);
    int counter = 100;
    for (EsmeUseCase useCase : EsmeUseCase.values()) {
      if (!useCase.isIn(GbcsVersion.V3)) {
        continue;
      }
      for (int i = 0; useCase.is(UseCase.CRITICAL) && i < useCase.instructions(); i++) {
        Instruction instruction = useCase.instruction(i);
        String descriptor =
            "%04X%012X%02X"
                .formatted(
                    instruction.object.classId(), instruction.object.obis(), instruction.member);
        if (instruction.service == Service.SET) {
          assertThat(askCiphered("C9", "C101C1" + descriptor + "00 0F00", counter++))
              .isEqualTo("C501C103");
        } else if (instruction.service == Service.ACTION) {
          assertThat(askCiphered("CB", "C301C1" + descriptor + "01 0F00", counter++))
              .isEqualTo("C701C10300");
        }
      }
    }
    assertThat(counter).isGreaterThan(200);
  }

  @Test
  void aSetInAnyFormIsDurableOnceAnswered() throws Exception {
    open(Gurux.Level.GMAC);
    assertThat(ask("C104C1 02" + INTERVAL + "0001 0000800002FF 02 00 02 120009 121234"))
        .isEqualTo("C505C10200FA");
    assertThat(ask("C102C1" + INTERVAL + "00 00000001 01 12")).isEqualTo("C502C100000001");
    assertThat(ask("C103C1 01 00000003 02 000A")).isEqualTo("C503C11300000003");
    assertThat(ask("C105C1 01" + INTERVAL + "00 00000001 02 0112")).isEqualTo("C502C100000001");
    assertThat(ask("C103C1 01 00000002 02 000B")).isEqualTo("C504C1010000000002");
    assertThat(ask("C304C1 0007 0000636200FF 01 00 00000001 01 0F")).isEqualTo("C704C100000001");
    assertThat(ask("C306C1 01 00000002 01 00")).isEqualTo("C701C10000");
    assertThat(ask("C303C1 02 0004 0100010600FF 01 0009 00000A006AFF 01 02 0F00 120001"))
        .isEqualTo("C703C10200000300");
    meter.cutAndRestart();
    assertThat(meter.ports().sml.intervalSeconds()).isEqualTo(11);
    assertThat(meter.ports().sml.baud()).isEqualTo(9600);
  }

  @Test
  void shortNamesAreWrittenWithOrWithoutAnAnswer() throws Exception {
    Gurux gurux = Gurux.on(meter, Gurux.Level.GMAC, false);
    gurux.client.getProposedConformance().add(Conformance.UN_CONFIRMED_WRITE);
    gurux.client.getProposedConformance().add(Conformance.BLOCK_TRANSFER_WITH_SET_OR_WRITE);
    int base =
        gurux.open().objects().stream()
            .filter(object -> object.getLogicalName().equals("0.0.128.0.1.255"))
            .findFirst()
            .orElseThrow()
            .getShortName();
    String write = "01 02%04X 01 1200".formatted(base + 8);
    assertThat(ask("06" + write + "05")).isEqualTo("0D0100");
    assertThat(ask("06 01 07 00 0001 01" + tlv("09", write))).isEqualTo("0D01020001");
    assertThat(ask("06 01 07 01 0002 01 0901 06")).isEqualTo("0D0100");
    assertThat(meter.ports().sml.intervalSeconds()).isEqualTo(6);
    assertThat(ask("16" + write + "07")).isEmpty();
    assertThat(meter.ports().sml.intervalSeconds()).isEqualTo(7);
  }

  @Test
  void nothingIsServedUntilTheChallengeIsAnswered() throws Exception {
    Gurux gurux = Gurux.on(meter, Gurux.Level.GMAC, true);
    gurux.client.getCiphering().setAuthenticationKey(new byte[16]);
    gurux.client.parseAareResponse(gurux.ask(gurux.client.aarqRequest()).getData());
    assertThat(ask(GET)).isEqualTo("C401C10103");
    assertThat(gurux.ask(gurux.client.getApplicationAssociationRequest()).getError()).isEqualTo(3);
    assertThat(ask(GET)).isEqualTo("D80101");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCipheredAssociationTakesNothingLess(boolean engineDecrypts) throws Exception {
    meter.gcm.decrypts = engineDecrypts;
    open(Gurux.Level.GMAC_CIPHERED);
    assertThat(ask(GET)).isEqualTo("D80105");
    assertThat(ask(tlv("C8", seal(DEDICATED_KEY, "", GET, 100)))).isEqualTo("D80105");
    assertThat(askCiphered("C8", GET, 100)).isEqualTo(GOT);
  }

  @Test
  void countersSurviveACut() throws Exception {
    open(Gurux.Level.GMAC_CIPHERED);
    String request = tlv("C8", seal(meter.key("encryption"), "", GET, 500));
    String before = ask(request);
    assertThat(ask(request)).isEqualTo("D80106000001F5");
    meter.cutAndRestart();
    assertThat(
            Gurux.on(meter, Gurux.Level.PUBLIC, true)
                .open()
                .read(new GXDLMSData("0.0.43.1.0.255"), 2))
        .hasToString("500");
    open(Gurux.Level.GMAC_CIPHERED);
    String after = ask(tlv("C8", seal(meter.key("encryption"), "", GET, 600)));
    assertThat(after.substring(6, 14)).isGreaterThan(before.substring(6, 14));
  }

  @Test
  void theDedicatedKeyHasCountersOfItsOwn() throws Exception {
    Gurux gurux = Gurux.on(meter, Gurux.Level.GMAC_CIPHERED, true);
    gurux.client.getCiphering().setDedicatedKey(DEDICATED_KEY);
    gurux.open();
    assertThat(askCiphered("C8", GET, 9000)).isEqualTo(GOT);
    String answer = ask(tlv("D0", seal(DEDICATED_KEY, "", GET, 50)));
    assertThat(answer).startsWith("D4");
    assertThat(unseal(DEDICATED_KEY, "", answer.substring(4))).isEqualTo(GOT);
    assertThat(ask("DC 08" + OURS + tlv("", seal(DEDICATED_KEY, "", GET, 50))))
        .isEqualTo("D8010600000033");
    assertThat(ask("DC 08" + OURS + tlv("", seal(DEDICATED_KEY, "", GET, 20_000))))
        .startsWith("DC08" + METERS);
    assertThat(askCiphered("C8", GET, 9001)).isEqualTo(GOT);
  }

  @Test
  void generalCipheringAuthenticatesItsHeader() throws Exception {
    open(Gurux.Level.GMAC_CIPHERED);
    String ours = "080102030405060708 08" + OURS + "08" + METERS + "0000";
    String meters = "08010203040506070808" + METERS + "08" + OURS + "0000";
    String answer =
        ask("DD" + ours + "010000" + tlv("", seal(meter.key("encryption"), ours, GET, 100)));
    assertThat(answer).startsWith("DD" + meters + "010000");
    assertThat(unseal(meter.key("encryption"), meters, answer.substring(meters.length() + 10)))
        .isEqualTo(GOT);
    assertThat(ask("DD" + ours + "010000" + tlv("", seal(meter.key("encryption"), "", GET, 101))))
        .isEqualTo("D80105");
    String general = ask("DB 08" + OURS + tlv("", seal(meter.key("encryption"), "", GET, 102)));
    assertThat(unseal(meter.key("encryption"), "", general.substring(22))).isEqualTo(GOT);
  }

  @Test
  void aSignedRequestGetsASignedAnswer() throws Exception {
    open(Gurux.Level.GMAC);
    KeyPair keys = Gurux.signingKeys(meter);
    Signature ecdsa = Signature.getInstance("SHA256withECDSAinP1363Format");
    String signed = "080000000000000005 08" + OURS + "08" + METERS + "0000" + tlv("", GET);
    ecdsa.initSign(keys.getPrivate());
    ecdsa.update(hex(signed));
    String signature = tlv("", hex(ecdsa.sign()));
    String expected = "08000000000000000508" + METERS + "08" + OURS + "0000" + tlv("", GOT);
    String answer = ask("DF" + signed + signature);
    assertThat(answer).startsWith("DF" + expected + "40");
    ecdsa.initVerify(keys.getPublic());
    ecdsa.update(hex(expected));
    assertThat(ecdsa.verify(hex(answer.substring(answer.length() - 128)))).isTrue();
    assertThat(ask("DF" + signed.replace("C001C1", "C001C2") + signature)).isEqualTo("D80105");
  }

  @Test
  void theLongestObjectListFitsAndEachMeterHasItsOwnSecrets() throws Exception {
    assertThat(open(Gurux.Level.GMAC_CIPHERED).objects()).hasSizeGreaterThan(200);
    try (OpenMeter other = new OpenMeter(directory.resolve("other"), Variant.SINGLE, true)) {
      for (String name : List.of("reader-password", "encryption-key", "authentication-key")) {
        assertThat(other.secrets.get(name)).isNotEqualTo(meter.secrets.get(name));
      }
    }
  }

  private Gurux open(Gurux.Level level) throws Exception {
    return Gurux.on(meter, level, true).open();
  }

  private String ask(String apdu) {
    return String.join(" and ", meter.askAll(1, apdu));
  }

  private String askCiphered(String tag, String apdu, int counter) throws Exception {
    return unseal(
        meter.key("encryption"),
        "",
        ask(tlv(tag, seal(meter.key("encryption"), "", apdu, counter))).substring(4));
  }

  private String seal(byte[] key, String header, String apdu, int counter) throws Exception {
    String number = "%08X".formatted(counter);
    return "30" + number + gcm(Cipher.ENCRYPT_MODE, key, OURS + number, header, apdu);
  }

  private String unseal(byte[] key, String header, String ciphered) throws Exception {
    return gcm(
        Cipher.DECRYPT_MODE,
        key,
        METERS + ciphered.substring(2, 10),
        header,
        ciphered.substring(10));
  }

  private String gcm(int mode, byte[] key, String iv, String header, String text) throws Exception {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, new SecretKeySpec(key, "AES"), new GCMParameterSpec(96, hex(iv)));
    cipher.updateAAD(hex("30" + hex(meter.key("authentication")) + header));
    return hex(cipher.doFinal(hex(text)));
  }
}
