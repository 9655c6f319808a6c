package org.refmeter.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.core.Nullable;

/** DUIS on the command line, with the manual's own example. */
class DuisCommandTest {
  private static final String KEYS = " --pki @/pki --counter 7 --save @/out.hex";

  @TempDir static Path directory;

  private static String example = "";

  @BeforeAll
  static void provision() throws IOException {
    String manual =
        Files.readString(Path.of(System.getProperty("refmeter.root"), "docs", "duis.md"));
    example = manual.substring(manual.indexOf("<sr:Request"), manual.indexOf("</sr:Request>") + 13);
    Files.writeString(directory.resolve("adjust.xml"), "<!-- It has no GBCSPayload. -->" + example);
    run("pki @/pki").succeeds();
    run("provision @/meter --id 0200000000000001 --trust-anchors @/pki").succeeds();
    run("provision @/hub --device hub --id 02000000000000A1 --gpf-id 02000000000000A2 --trust-anchors @/pki")
        .succeeds();
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, ''", "UTF-8, \uFEFF", "UTF-16, ''", "UTF-16LE, \uFEFF", "windows-1252, ''"})
  void duisWritesTheCommandFromAnyEncoding(String charset, @Nullable String mark)
      throws IOException {
    String text = Objects.toString(mark, "") + "<!-- £ -->" + example.replace("\n", "\r\n");
    Files.write(directory.resolve("saved.xml"), text.getBytes(charset));
    assertThat(run("duis @/saved.xml --device esme --out @/out.hex").succeeds())
        .contains("1.5 is ECS04a");
    // GBCS 7.2.7, and ECS04a's template with 500,000.
    assertThat(directory.resolve("out.hex"))
        .hasContent(
            "DF0901000000000000002A080102030405060708080200000000000001"
                + "0002001C17"
                + "D92000002A00010300700000130A00FF0101"
                + "050007A120");
  }

  @Test
  void sendMakesOfARequestWhatItMakesOfTheSameOptions() throws IOException {
    run("send ECS04a --amount £5 --meter @/meter" + KEYS).succeeds();
    String unsigned = unsigned();
    run("send @/adjust.xml --meter @/meter" + KEYS).succeeds();
    assertThat(unsigned()).isEqualTo(unsigned);
  }

  @ParameterizedTest
  @CsvSource({
    "4.1.1 --meter @/meter, ECS17b",
    "4.10 --meter @/meter --variant polyphase, ECS23b",
    "6.2.4 --meter @/meter --gbcs 1, ECS26e",
    "6.2.10 --meter @/meter --as network-operator, ECS25r2",
    "3.1 --meter @/meter --text Hello, ECS10",
    "4.1.1 --hub @/hub, GCS13a",
    "11.2 --hub @/hub, ECS52",
    "11.2 --hub @/hub --proxy, GCS38"
  })
  void sendTakesAVariant(String command, String useCase) {
    run("send " + command + KEYS).succeeds();
    assertThat(run("decode @/out.hex").succeeds()).startsWith(useCase + " ");
  }

  @ParameterizedTest
  @CsvSource({
    "7.5 --minutes 3, close switch 2 for a time",
    "7.6 --minutes 3, open switch 2 for a time",
    "7.8, calendar"
  })
  void aVariantSaysWhatASwitchIsToDo(String command, String script) {
    run("send " + command + " --switch 2 --meter @/meter" + KEYS).succeeds();
    assertThat(run("decode @/out.hex").succeeds()).contains(script);
  }

  /** GBCS 4.3.2.5: the cell holds the broker's key, and a CS02b needs that cell's signature. */
  @Test
  void aHandoverIsSignedByTheBroker() throws IOException {
    run("send CS02bNOByNO --before-handover --new-pki @/pki --meter @/meter" + KEYS).succeeds();
    String expected = protection();
    assertThat(expected).contains("signature and MAC");
    Files.writeString(
        directory.resolve("handover.xml"),
        example
            .replace(">1.5<", ">6.21<")
            .replaceFirst(
                "(?s)<sr:UpdateMeterBalance>.*</sr:UpdateMeterBalance>",
                """
                <RequestHandoverOfDCCControlledDevice><RemotePartyRole>NetworkOperator</RemotePartyRole>
                <ReplacementCertificates><DigitalSigningCertificate>%s</DigitalSigningCertificate></ReplacementCertificates>
                <CertificationPathCertificates><Certificate>%<s</Certificate></CertificationPathCertificates>
                <ApplyTimeBasedCPVChecks>true</ApplyTimeBasedCPVChecks></RequestHandoverOfDCCControlledDevice>"""
                    .formatted(
                        Files.readString(directory.resolve("pki/network-operator-ds.pem"))
                            .replaceAll("-.*-", ""))));
    for (String what : List.of("@/handover.xml", "6.21 --as network-operator --new-pki @/pki")) {
      run("send " + what + " --meter @/meter" + KEYS).succeeds();
      assertThat(protection()).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "send 7.6 --state closed --meter @/meter" + KEYS + ", 7.6 means --state open",
    "send CS05c --forge mac --meter @/meter" + KEYS + ", not for a code or an image",
    "send 1.6 --meter @/meter" + KEYS + ", 1.6 can be ECS02 or ECS03",
    "send 8.2 --meter @/meter" + KEYS + ", 8.2 is for the DCC itself",
    "send @/adjust.xml --hub @/hub" + KEYS + ", line 9: UpdateMeterBalance (1.5) is not for a hub",
    "send @/adjust.xml --meter @/meter --amount £1" + KEYS + ", --amount is only for",
    "duis @/adjust.xml --device esme --out @/adjust.xml, is the request itself",
    "duis @/adjust.xml --device ihd, is not esme|gsme"
  })
  void aMistakeIsNamed(String command, String message) {
    run(command).failsNaming(message);
  }

  /** The last command's sender, and what protects it. */
  private static String protection() {
    String decoded = run("decode @/out.hex").succeeds();
    return decoded.replaceFirst("(?s).*(From: \\w+).*(Protection: [a-z ]*MAC).*", "$1 $2");
  }

  /** Up to the signature and the MAC. */
  private static String unsigned() throws IOException {
    String hex = Files.readString(directory.resolve("out.hex")).strip();
    return hex.substring(0, hex.length() - 2 * (64 + 12));
  }

  private static Cli run(String command) {
    return Cli.run(
        Stream.of(command.split(" ", -1))
            .map(word -> word.replace("@", directory.toString()))
            .toArray(String[]::new));
  }
}
