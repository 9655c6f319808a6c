package org.refmeter.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.refmeter.board.Main;
import org.refmeter.board.Shared;

/** The firmware as a process of its own, with real signals, sockets and files. */
@Timeout(120)
class ProcessTest {
  private static final int SECOND_BANK = 266_240;
  private static final int RINGS = 528_384;

  private static final List<String> SMALL_HEAP =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx16m");
  private static final List<String> NO_COLLECTOR =
      List.of("-XX:+UnlockExperimentalVMOptions", "-XX:+UseEpsilonGC", "-Xmx96m", "-Xlog:disable");

  @TempDir Path directory;

  private final List<Process> started = new ArrayList<>();
  private List<String> shell = List.of();
  private List<String> jvm = SMALL_HEAP;
  private Process meter;
  private String ready;

  @BeforeEach
  void provision() {
    Cli.provision(directory);
  }

  @AfterEach
  void stopAll() throws InterruptedException {
    for (Process process : started) {
      process.destroyForcibly().waitFor();
    }
  }

  @Test
  void aReplayIsStillRefusedAfterKill9() throws Exception {
    String saved = directory.resolve("reset.hex").toString();
    start();
    send("ECS04b", "--save", saved).succeeds();
    meter.destroyForcibly().waitFor();

    start();
    Cli replay = send(saved, "--unchanged");
    replay.failsNaming("no response");
    assertThat(replay.out()).contains("8F1E");
    assertThat(send(saved).succeeds()).contains("ECS04b");
  }

  @Test
  void sigtermLosesNothingAndACopyIsTheSameMeter() throws Exception {
    start("--clock", "2026-01-01T00:00:00Z", "--until", "2026-01-01T00:20:07Z", "--load", "1000");
    meter.destroy();
    assertThat(meter.waitFor()).isZero();
    Files.move(directory.resolve("meter"), directory.resolve("original"));
    Files.createDirectory(directory.resolve("meter"));
    for (String name : List.of("store", "device-ds.pem", "device-ka.pem")) {
      Files.copy(
          directory.resolve("original").resolve(name), directory.resolve("meter").resolve(name));
    }

    start("--until", "2026-01-01T02:00:00Z", "--load", "1000");
    assertThat(ready).startsWith("ready: meter 020000000000002A, clock 2026-01-01T02:00:00Z");
    assertThat(send("ECS17b", "--as", "network-operator").succeeds())
        .containsPattern("\\b2,?000 Wh");
  }

  @Test
  @Timeout(300)
  void fourHundredDaysNeedNoCollectorAndTheirProfileNoMoreThanASmallHeap() throws Exception {
    jvm = NO_COLLECTOR;
    start("--clock", "2026-01-01", "--until", "2027-02-05", "--load", "1000");
    meter.destroy();
    assertThat(meter.waitFor()).isZero();

    jvm = SMALL_HEAP;
    start();
    assertThat(send("ECS22b").succeeds().lines().filter(line -> line.endsWith(" 500 Wh")))
        .hasSize(19_056);
  }

  @Test
  void referenceCommandsAreReaddressed() throws Exception {
    Path messages = Shared.file("rtds/messages");
    start("--clock", "2014-12-31T00:00:00Z", "--until", "2015-01-01T00:00:00Z", "--load", "246");
    send(messages.resolve("ECS01a_1.1.1_IMMEDIATE_TOU_SUCCESS_PRECOMMAND.hex").toString())
        .succeeds();
    assertThat(send("ECS24").succeeds()).contains("winter");
    assertThat(
            send(
                    messages.resolve("ECS22b_4.8.1_SINGLE_SUCCESS_COMMAND.hex").toString(),
                    "--as",
                    "acb")
                .succeeds())
        .contains("123 Wh");
  }

  @Test
  void oneMeterHasOneProcessAndOnePort() throws Exception {
    start();
    refusal("meter").failsNaming("already running");
    Cli.provision(directory.resolve("second"));
    refusal("second/meter", "--wan", port()).failsNaming("port " + port());
    send("ECS52").succeeds();
  }

  @Test
  void clientsThatStallOrBabbleLockNobodyOut() throws Exception {
    start();
    List<Socket> sockets = new ArrayList<>();
    for (String hex :
        List.of("", "0001", "000100010001FFFF00", "474554202F20485454502F312E310D0A", "", "")) {
      Socket socket = new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(port()));
      socket.getOutputStream().write(HexFormat.of().parseHex(hex));
      sockets.add(socket);
    }
    send("ECS52").succeeds();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  @Test
  void aMistakeGetsOneLineThatNamesIt() throws Exception {
    refusal("nowhere").failsNaming("no meter here");
    refusal("meter", "--colour", "red").failsNaming("--colour");
    refusal("meter", "--speed").failsNaming("--speed needs a value");
    refusal("meter", "--clock", "noon").failsNaming("noon");
    refusal("meter", "--board", "pi9").failsNaming("pi9");
    refusal("meter", "--load", "nothing.csv").failsNaming("nothing.csv");
    refusal("meter", "--clock", "2026-02-01", "--until", "2026-01-01")
        .failsNaming("--until is before");
  }

  @Test
  void aDamagedStoreStopsTheMeterAndOnceItIsPutBackTheSupplierIsTold() throws Exception {
    Path store = directory.resolve("meter/store");
    start();
    send("ECS04b").succeeds();
    meter.destroyForcibly().waitFor();
    byte[] whole = Files.readAllBytes(store);

    Files.delete(store);
    refusal("meter").failsNaming("the store is missing");
    assertThat(store).doesNotExist();
    assertRefusedAndUntouched(new byte[0], "cut short");
    assertRefusedAndUntouched(Arrays.copyOf(whole, whole.length - 1), "cut short");
    assertRefusedAndUntouched(new byte[whole.length], "its header is wrong");
    byte[] lostBank = whole.clone();
    Arrays.fill(lostBank, SECOND_BANK, RINGS, (byte) 0);
    assertRefusedAndUntouched(lostBank, "the store is damaged");

    Files.write(store, whole);
    assertOneMemoryAlert();
  }

  /** A limit on the size of files fails each write to a log, as a full disk would. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aStoreThatCannotBeWrittenStopsTheMeterWhichLaterSaysSo() throws Exception {
    start();
    meter.destroy();
    meter.waitFor();

    shell = List.of("sh", "-c", "ulimit -f " + RINGS / 512 + " && exec \"$@\"", "sh");
    refusal("meter", "--clock", "2026-01-01", "--until", "2026-01-02")
        .failsNaming("the store cannot be written: ");

    shell = List.of();
    assertOneMemoryAlert();
  }

  @Test
  void damagedLogsAreLeftOutAndReportedAndTheMeterGoesOn() throws Exception {
    start("--clock", "2026-01-01", "--until", "2026-01-01T02:00:00Z", "--load", "1000");
    assertThat(send("ECS22b").succeeds()).contains("500 Wh");
    meter.destroy();
    meter.waitFor();
    Path store = directory.resolve("meter/store");
    byte[] bytes = Files.readAllBytes(store);
    Arrays.fill(bytes, RINGS, bytes.length, (byte) 0);
    Files.write(store, bytes);

    start();
    assertThat(send("ECS22b").succeeds()).doesNotContain("500 Wh");
    assertThat(send("ECS35a").succeeds()).contains("81A0");
    assertThat(send("ECS17b").succeeds()).containsPattern("\\b2,?000 Wh");
  }

  private void assertRefusedAndUntouched(byte[] contents, String problem) throws Exception {
    Path store = Files.write(directory.resolve("meter/store"), contents);
    Files.delete(directory.resolve("meter/store.fault"));
    refusal("meter").failsNaming(problem);
    assertThat(Arrays.equals(Files.readAllBytes(store), contents)).isTrue();
  }

  private void assertOneMemoryAlert() throws Exception {
    start();
    assertThat(send("ECS52").succeeds()).contains("81A0").containsIgnoringCase("volatile memory");
    meter.destroy();
    meter.waitFor();
    start();
    assertThat(send("ECS35a").succeeds()).containsOnlyOnce("81A0");
  }

  private Process launch(String name, String... options) throws IOException {
    List<String> command = new ArrayList<>(shell);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(jvm);
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Main.class.getName(), directory.resolve(name).toString()));
    command.addAll(List.of(options));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    Process process = builder.start();
    started.add(process);
    return process;
  }

  private void start(String... options) throws IOException {
    meter =
        launch(
            "meter",
            Stream.concat(Stream.of("--wan", "0", "--speed", "0"), Stream.of(options))
                .toArray(String[]::new));
    ready = meter.inputReader().readLine();
    assertThat(ready).startsWith("ready");
  }

  private Cli refusal(String name, String... options) throws IOException, InterruptedException {
    Process process = launch(name, options);
    return new Cli(
        process.waitFor(),
        "",
        new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8));
  }

  private String port() {
    return ready.substring(ready.lastIndexOf(':') + 1);
  }

  private Cli send(String... arguments) {
    Stream<String> common =
        Stream.of(
            "send",
            "--to",
            port(),
            "--meter",
            directory.resolve("meter").toString(),
            "--pki",
            directory.resolve("pki").toString());
    return Cli.run(Stream.concat(common, Stream.of(arguments)).toArray(String[]::new));
  }
}
