package org.refmeter.tools;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.host.FileStorage;
import org.refmeter.core.electricity.quality.VoltageUnit;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.Identity;
import org.refmeter.core.platform.store.Store;
import org.refmeter.tools.flash.Card;
import org.refmeter.tools.flash.Payload;

/** Temporary directories stand in for cards. */
class FlashTest {
  private static final String STORE = "var/lib/refmeter/meter/store";
  private static final String JAR = "usr/lib/refmeter/lib/firmware/core-2.jar";
  private static final String ID = "02524D0000001001";

  private static final String GPF = "02524D0000002001";
  private static final String HEADINGS =
      "id,install code,variant,signing certificate,key agreement certificate";

  /** The usual example of an install code, whose checksum is C3B5. */
  private static final String CODE = "83FED3407A939723A5C639B26916D505";

  @TempDir static Path kit;
  @TempDir Path directory;

  @BeforeAll
  static void makeADistributionAndAPki() throws IOException {
    Cli.run("pki", kit.resolve("pki").toString()).succeeds();
    write(kit.resolve("refmeter"), "launcher");
    write(kit.resolve("lib/firmware/core-2.jar"), "firmware");
    write(kit.resolve("lib/tools/tools-2.jar"), "tools");
    Path system = Path.of(System.getProperty("refmeter.root"), "flash-tools/src/deb/root");
    for (Path file : filesIn(system)) {
      write(kit.resolve("lib/system").resolve(system.relativize(file)), Files.readString(file));
    }
  }

  @ParameterizedTest
  @CsvSource({"gsme, gas meter", "ppmid, keypad", "hcalcs, load switch"})
  void anotherDevicesBoardMakesThatDevice(String word, String noun) throws IOException {
    Path card = card("a");
    Path manifest = directory.resolve("gas.csv");
    assertThat(
            Cli.run(
                    "flash",
                    card.toString(),
                    "--board=pi4-" + word,
                    "--id",
                    ID,
                    "--from",
                    kit.toString(),
                    "--trust-anchors",
                    kit.resolve("pki").toString(),
                    "--manifest",
                    manifest.toString())
                .succeeds())
        .contains("new " + noun);
    assertThat(card.resolve("var/lib/refmeter/meter/device")).hasContent(word);
    assertThat(Files.readAllLines(manifest).get(1).split(",", -1)[2]).isEqualTo(word);
  }

  @Test
  void aBlankCardGetsFirmwareBoardAndIdentity() throws IOException {
    Path card = card("a");

    assertThat(make(card.toString(), "--id", ID).succeeds()).contains("Reading back", "#] 100%");

    assertThat(card.resolve(JAR)).hasContent("firmware");
    assertThat(card.resolve("usr/bin/refmeter")).isExecutable().hasContent("launcher");
    assertThat(card.resolve("etc/refmeter/meter.board")).hasContent(BoardFile.builtIn("cm4-twin"));
    assertThat(Files.readAllLines(card.resolve("etc/default/refmeter")))
        .containsOnlyOnce("REFMETER_BOARD=/etc/refmeter/meter.board")
        .doesNotContain("REFMETER_BOARD=sim");
    String[] row = manifest().get(1).split(",", -1);
    assertThat(row).startsWith("02-52-4D-00-00-00-10-01").contains("twin");
    assertThat(
            Files.readString(card.resolve("var/lib/refmeter/meter/device-ds.pem"))
                .replace("\n", ""))
        .contains(row[3]);
  }

  @ParameterizedTest
  @CsvSource({"volts, 0", "tenths, -1"})
  void theUnitOfVoltageIsAFactorySetting(String unit, int scale) throws IOException {
    Path card = card("a");
    make(card.toString(), "--id", ID, "--voltage-unit", unit).succeeds();
    try (FileStorage storage = FileStorage.open(card.resolve(STORE).getParent())) {
      Store store = new Store(storage);
      VoltageUnit stored = new VoltageUnit(store);
      store.open();
      assertThat(stored.scale()).isEqualTo(scale);
    }
    Cli.run("flash", card.toString(), "--from", kit.toString(), "--voltage-unit", unit)
        .failsNaming("for a new meter");
  }

  @Test
  void theVersionIsAFactorySettingToo() throws IOException {
    Path card = card("a");
    make(card.toString(), "--id", ID, "--gbcs", "4").succeeds();
    try (FileStorage storage = FileStorage.open(card.resolve(STORE).getParent())) {
      Store store = new Store(storage);
      Identity identity = new Identity(store);
      store.open();
      assertThat(identity.version()).isEqualTo(GbcsVersion.V4);
    }
    Cli.run("flash", card.toString(), "--from", kit.toString(), "--gbcs", "1")
        .failsNaming("for a new meter");
  }

  @Test
  void aMetersInstallCodeIsOnItsCardToo() throws IOException {
    make(card("a").toString(), "--id", ID).succeeds();
    assertThat(card("a").resolve(STORE).resolveSibling("install-code"))
        .hasContent(manifest().get(1).split(",", -1)[1]);
    assertThat(manifest().get(0)).isEqualTo(HEADINGS);
    make(card("b").toString(), "--id", GPF, "--install-code", CODE).succeeds();
    assertThat(card("b").resolve(STORE).resolveSibling("install-code"))
        .content()
        .endsWith("D505 C3B5\n");
  }

  @Test
  void aHubGetsItsTwoIdentities() throws IOException {
    Path hub = card("a").resolve(STORE).getParent();
    makeHub(card("a").toString(), "--id", ID).failsNaming("--gpf-id");
    makeHub(card("a").toString(), "--id", ID, "--gpf-id", ID).failsNaming("must differ");
    make(card("a").toString(), "--id", ID, "--gpf-id", GPF).failsNaming("only for a hub");
    assertThat(makeHub(card("a").toString(), "--id", ID, "--gpf-id", GPF).succeeds())
        .contains("new hub");

    assertThat(Cli.run("selftest", hub.toString()).succeeds())
        .contains("hub " + ID + ", gas proxy " + GPF, "NCP        ok");
    assertThat(manifest().get(0)).startsWith(HEADINGS + ",gpf id,");
    String[] row = manifest().get(1).split(",", -1);
    assertThat(List.of(row[2], row[5])).containsExactly("hub", "02-52-4D-00-00-00-20-01");
    assertThat(Files.readString(hub.resolve("gpf-ka.pem")).replace("\n", "")).contains(row[7]);

    make(card("b").toString(), "--id", "02524D0000001002").failsNaming("another kind of device");
    String[] again = {
      "flash", card("a").toString(), "--from", kit.toString(), "--board", "cm4-hub"
    };
    assertThat(Cli.run(again).succeeds()).contains("its hub stays");
    again[5] = "cm4-twin";
    Cli.run(again).failsNaming("not 'hub'");
  }

  @Test
  void aBatchOfHubsGivesEachRadioOnce() throws IOException {
    String csv = write(directory.resolve("b.csv"), "GPF ID;Hub ID\n" + GPF + ";" + ID).toString();
    makeHub(card("a").toString(), "--batch", csv).succeeds();
    makeHub(card("b").toString(), "--batch", csv).failsNaming("only 0");
    write(Path.of(csv), "id,gpf id\n02524D0000001002," + GPF);
    makeHub(card("b").toString(), "--batch", csv).failsNaming("already has the gpf id");
    write(Path.of(csv), "id,gpf id\n02524D0000001002,2.5E+15");
    makeHub(card("b").toString(), "--batch", csv).failsNaming("line 2");
  }

  @Test
  void aDryRunWritesNothing() throws IOException {
    assertThat(make(card("a").toString(), "--id", ID, "--dry-run").succeeds()).contains(JAR);
    assertThat(filesIn(directory)).isEmpty();
  }

  @Test
  void aMeterIsReplacedOnlyWhenToldTo() throws IOException {
    Path card = card("a");
    make(card.toString(), "--id", ID).succeeds();
    byte[] store = Files.readAllBytes(card.resolve(STORE));
    Path oldJar = write(card.resolve(JAR).resolveSibling("core-1.jar"), "old");
    Path settings = write(card.resolve("etc/default/refmeter"), "REFMETER_OPTIONS=--verbose");

    make(card.toString(), "--id", "02524D0000001002").failsNaming("already holds a meter");
    make(card("b").toString(), "--id", ID).failsNaming("already has");
    Cli.run("flash", card.toString(), "--from", kit.toString()).succeeds();

    assertThat(card.resolve(STORE)).hasBinaryContent(store);
    assertThat(oldJar).doesNotExist();
    assertThat(settings).hasContent("REFMETER_OPTIONS=--verbose");

    make(card.toString(), "--id", "02524D0000001002", "--replace").succeeds();
    assertThat(Files.readAllBytes(card.resolve(STORE))).isNotEqualTo(store);
  }

  @Test
  void aBatchGivesEachIdentifierOnce() throws IOException {
    Path csv = directory.resolve("batch.csv");
    Files.writeString(
        csv,
        "Meters for May\r\n\r\nNote;EUI-64;Install Code\r\n\"a;b\";"
            + (ID + ";" + CODE + "\r\n;02:52:4d:00:00:00:10:02;\r\n;;\r\n;'02524D0000001003\r\n"),
        UTF_16);

    make(card("a").toString(), card("b").toString(), "--batch", csv.toString()).succeeds();
    make(card("c").toString(), "--batch", csv.toString()).succeeds();
    make(card("d").toString(), "--batch", csv.toString()).failsNaming("only 0");

    assertThat(manifest().stream().skip(1).map(row -> row.substring(18, 23)))
        .containsExactly("10-01", "10-02", "10-03");
    assertThat(manifest().get(1)).contains(",83FE D340 7A93 9723 A5C6 39B2 6916 D505 C3B5,");
  }

  @Test
  void aSpoiltBatchIsRefusedWithItsLine() throws IOException {
    refused("2.52E+15\n" + ID).failsNaming("line 1: '2.52E+15'");
    refused("id\n" + ID + "\n200000000001001").failsNaming("spreadsheet");
    refused(ID + "\n" + ID).failsNaming("twice");
    refused(ID + "," + CODE + "C3B6").failsNaming("checksum");
    refused("name\nfirst").failsNaming("no column headed id");
    assertThat(filesIn(directory.resolve("a"))).isEmpty();
  }

  @Test
  void nothingIsWrittenThroughALinkOrToTheBootPartition() throws IOException {
    Path outside = card("outside");
    Files.createSymbolicLink(card("a").resolve("var"), outside);
    write(card("boot").resolve("cmdline.txt"), "");

    make(card("a").toString(), "--id", ID).failsNaming("leads off the card");
    make(card("boot").toString(), "--id", ID).failsNaming("boot partition");

    assertThat(outside).isEmptyDirectory();
  }

  @Test
  void theReadBackSeesAChangedByte() throws IOException {
    Card card = new Card(card("a"), new Payload(kit, Optional.of("")));
    PrintWriter out = new PrintWriter(new StringWriter());
    card.install(out);
    write(card.top().resolve(JAR), "firmwarE");
    assertThatThrownBy(() -> card.readBack(out)).hasMessageContaining("core-2.jar");
  }

  private Cli refused(String batch) throws IOException {
    return make(
        card("a").toString(), "--batch", write(directory.resolve("b.csv"), batch).toString());
  }

  private Cli make(String... arguments) {
    return makeOn("cm4-twin", arguments);
  }

  private Cli makeHub(String... arguments) {
    return makeOn("pi4-hub", arguments);
  }

  private Cli makeOn(String board, String... arguments) {
    List<String> all = new ArrayList<>(List.of("flash", "--board", board));
    all.addAll(List.of("--from", kit.toString(), "--trust-anchors", kit.resolve("pki").toString()));
    all.addAll(List.of("--manifest", directory.resolve("manifest.csv").toString()));
    all.addAll(List.of(arguments));
    return Cli.run(all.toArray(String[]::new));
  }

  private List<String> manifest() throws IOException {
    return Files.readAllLines(directory.resolve("manifest.csv"));
  }

  private Path card(String name) throws IOException {
    return Files.createDirectories(directory.resolve(name));
  }

  private static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private static List<Path> filesIn(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }
}
