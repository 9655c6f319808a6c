package org.refmeter.bench.han;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.bench.decode.MessageFile;
import org.refmeter.bench.headend.Conversation;
import org.refmeter.bench.lab.Messages;
import org.refmeter.bench.meter.Tshark;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.terminal.SavedCommand;
import org.refmeter.bench.terminal.Terminal;
import org.refmeter.bench.terminal.Visit;
import org.refmeter.core.electricity.Esme;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.hub.log.HanDeviceType;
import org.refmeter.core.hub.routing.Mailbox;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.clock.TimeStatus;
import org.refmeter.sim.han.Capture;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.han.Tokens;
import org.refmeter.sim.radio.Air;
import org.refmeter.sim.radio.AirFrame;

/** GBCS 10.5, on a real hub. */
class TerminalTest {
  private static final long TERMINAL = 0x0200_0000_0000_0F01L;
  private static final long METER = 0x0200_0000_0000_0001L;

  @TempDir Path directory;

  private final List<String> rawFrames = new ArrayList<>();
  private Premises home;

  @ParameterizedTest
  @ValueSource(ints = {13, 18})
  void theFramesAreThoseOfTheTables(int ezspVersion) {
    Visitor visitor = arrive(ezspVersion);
    visitor.agreeKey();
    byte[] command = visitor.ownCommand();
    String response = hex(visitor.terminal.askToBeAdded(command));
    visitor.terminal.openTunnel();

    String toHub = "21CC..015EA300000000000002FFFF010F0000000000020B0003";
    String fromHub = "21CC..FFFF010F000000000002015EA3000000000000020B0003";
    String keys = "00080901";
    String pieces = "FFFF0901";
    List<String> expected =
        List.of(
            toHub + keys + "11..0002000A0A.{148}",
            fromHub + keys + "19..0002000A0A.{148}",
            toHub + keys + "11..01.{74}",
            fromHub + keys + "19..01.{74}",
            toHub + keys + "11..02.{32}",
            fromHub + keys + "19..02.{32}",
            toHub + pieces + "0000025B" + hex(command).substring(0, 2 * 91),
            fromHub + pieces + "800000",
            toHub
                + pieces
                + "000102%02X".formatted(command.length - 91)
                + hex(command).substring(2 * 91),
            fromHub + pieces + "800100",
            fromHub + pieces + "0000025B" + response.substring(0, 2 * 91),
            toHub + pieces + "800000",
            fromHub + pieces + "00010203" + response.substring(2 * 91),
            toHub + pieces + "800100");
    assertThat(rawFrames)
        .zipSatisfy(expected, (frame, pattern) -> assertThat(frame).matches(pattern));
    assertThat(rawFrames.get(6)).as("with its checksum, a whole packet").hasSize(2 * 125);
    assertThat(home.log().type(home.log().slotOf(TERMINAL))).isEqualTo(HanDeviceType.HHT);
    assertThat(home.responses).as("the WAN's copy").hasSize(1);
  }

  @Test
  void wiresharkReadsThem() throws Exception {
    Tshark tshark = new Tshark();
    Visitor visitor = arrive(13);
    Path file = directory.resolve("han.pcap");
    try (Capture capture = new Capture(file, new SimulatedHan(Tokens.NONE))) {
      home.air.setSniffer(capture);
      visitor.pair();
      visitor.terminal.close();
    }
    Map<String, String> read =
        tshark.read(
            file,
            List.of(
                "zbee_nwk.frame_type",
                "zbee_zcl_se.ke.cert.subject",
                "zbee_zcl_se.tun.cmd.srv_rx.id"));
    assertThat(read.get("zbee_nwk.frame_type")).startsWith("0x0003 ".repeat(14) + "0x0000");
    assertThat(read.get("zbee_zcl_se.ke.cert.subject"))
        .isEqualTo("0200000000000f01 02000000000000a3");
    assertThat(read.get("zbee_zcl_se.tun.cmd.srv_rx.id")).isEqualTo("0x00 0x01");
  }

  @Test
  void theHubAnswersForAnHourAndAgainAfterARestart() {
    Visitor visitor = arrive(13);
    leapTo(3599);
    visitor.agreeKey();
    home.run(1);
    assertThatThrownBy(() -> visitor.terminal.askToBeAdded(visitor.ownCommand()))
        .hasMessageContaining("has not answered");
    assertIgnored(visitor);
    home.cutHub();
    home.settle();
    visitor.pair();
    assertThat(visitor.isInLog()).isTrue();
  }

  @Test
  void oneComesAtATimeAndGoesAsItClosesItsTunnel() {
    Visitor first = arrive(13);
    Visitor second = new Visitor(home, TERMINAL + 1, 14);
    first.pair();
    assertIgnored(second);
    first.terminal.close();
    assertThat(first.isInLog()).isFalse();
    assertThat(home.log().backUp(true).length()).as("an empty historic log").isEqualTo(8);
    assertThat(home.log().wantsNewNetworkKey()).as("GBCS 10.7.2").isFalse();
    second.pair();
    home.cutHub();
    home.settle();
    assertThat(second.isInLog()).isFalse();
    assertThat(home.hubAlerts(0x8F12)).hasSize(4);
  }

  @Test
  void itStaysFor65535SecondsAndIsThenNotHeard() {
    Visitor visitor = arrive(13);
    visitor.agreeKey();
    visitor.terminal.askToBeAdded(visitor.ownCommand());
    long added = home.utc - Premises.START;
    visitor.terminal.openTunnel();
    leapTo(added + 65_534);
    assertThat(isAnsweredThrough(visitor)).isTrue();
    assertThat(home.hub.wakeAt()).isLessThanOrEqualTo(1000 * (added + 65_535));
    home.run(1);
    assertThat(visitor.isInLog()).isFalse();
    assertThat(visitor.terminal.isUp()).as("still on the network").isFalse();
    assertThat(isAnsweredThrough(visitor)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {13, 18})
  void oneThatIsRemovedIsSentOffTheNetworkAndCanPairAgain(int ezspVersion) {
    Visitor visitor = arrive(ezspVersion);
    visitor.pair();
    home.tellHub("CCS02 --device %016X".formatted(TERMINAL));
    assertThat(visitor.terminal.isUp()).isFalse();
    long before = home.utc;
    assertThat(visitor.terminal.close()).isFalse();
    assertThat(home.utc - before).as("it has nothing to wait for").isLessThan(5);
    visitor.pair();
    assertThat(isAnsweredThrough(visitor)).isTrue();
  }

  @Test
  void itGetsItsTunnelThoughFramesAreLost() {
    home = new Premises(directory, 13);
    for (int seed = 1; seed <= 8; seed++) {
      Visitor visitor = new Visitor(home, TERMINAL + seed, 13);
      visitor.agreeKey();
      visitor.terminal.askToBeAdded(visitor.ownCommand());
      home.air.disturb(seed, 15, 0, 0);
      visitor.terminal.openTunnel();
      home.air.disturb(seed, 0, 0, 0);
      assertThat(visitor.terminal.close()).isTrue();
    }
  }

  /** The WAN gets a response too only "if available" (10.5.3.4). */
  @Test
  void itGetsResponsesThatTheWansQueueHasNoRoomFor() {
    Visitor visitor = arrive(13);
    Premises.Esme meter = home.commissioned(METER);
    home.hubsEnd.up = false;
    byte[] read = home.build(meter.headEnd, Product.ESME, "ECS52");
    byte[] ofHub = home.forHub("CCS06");
    for (int i = 0; i < 128; i++) {
      home.hubsEnd.otherEnd().reply(read, read.length);
      home.hubsEnd.otherEnd().reply(ofHub, ofHub.length);
      home.settle();
    }
    visitor.pair();
    Conversation talk =
        new Conversation(visitor.terminal, visitor::idle, alert -> {})
            .timedBy(visitor.terminal::millis);
    assertThat(talk.ask(read, Duration.ofSeconds(5))).isPresent();
    assertThat(talk.ask(ofHub, Duration.ofSeconds(5))).isPresent();
  }

  @Test
  void aCommandThatAddsAnotherDeviceIsNotEvenChecked() {
    Visitor visitor = arrive(13);
    visitor.agreeKey();
    byte[] own = visitor.ownCommand();
    byte[] other = home.forHub("CCS01 --device-type hht --device %016X".formatted(METER));
    for (byte[] command : List.of(other, home.forHub("CCS06"))) {
      assertThatThrownBy(() -> visitor.terminal.askToBeAdded(command))
          .hasMessageContaining("has not answered");
    }
    assertThat(home.responses).isEmpty();
    assertThat(home.alerts).isEmpty();
    visitor.terminal.askToBeAdded(own); // Its lower counter is still fresh.
    assertThat(visitor.isInLog()).isTrue();
  }

  @Test
  void aForgedCommandAddsNobodyAndTheWansNextIsNoTerminals() {
    Visitor visitor = arrive(13);
    visitor.agreeKey();
    byte[] forged = visitor.ownCommand();
    forged[forged.length - 1] ^= 1;
    assertThatThrownBy(() -> visitor.terminal.askToBeAdded(forged))
        .hasMessageContaining("has not answered");
    assertThat(visitor.isInLog()).isFalse();
    home.tellHub("CCS01 --device-type hht --device %016X".formatted(TERMINAL));
    assertThat(home.log().terminal.slot()).isEqualTo(Roster.NOT_FOUND);
    assertIgnored(visitor);
  }

  @Test
  void aTerminalThatHasGoneHoldsNothingUpAndRaisesNoAlert() {
    arrive(13).pair();
    home.guests.clear();
    for (int i = 0; i < Mailbox.CAPACITY + 2; i++) {
      home.tellHub("CCS06");
    }
    home.run(300);
    home.cutHub();
    home.run(1);
    assertThat(home.hubAlerts(0x8F84)).isEmpty();
    assertThat(home.hub.router().mailbox(0).isEmpty()).isTrue();
  }

  @Test
  void savedCommandsCommissionAMeterThatGetsNoTime() throws IOException {
    home = new Premises(directory, 13);
    home.wanGivesTime = false;
    Visitor visitor = new Visitor(home, TERMINAL, 13);
    Premises.Esme meter = home.new Esme(METER);
    Path tariff =
        Path.of(System.getProperty("refmeter.root"), "docs", "tariffs", "economy-7.tariff");
    save("own", visitor.ownCommand());
    save("meter", home.forHub(Premises.admission(meter, meter.code, 300)));
    byte[] inBlocks = home.build(meter.headEnd, Product.ESME, "ECS01a --tariff " + tariff);
    assertThat(inBlocks.length).isGreaterThan(Block.MAX_FRAME);
    save("tariff", inBlocks);
    save(
        "clock",
        home.build(
            meter.headEnd, Product.ESME, "ECS70 --tolerance 86400 --time 2026-01-01T00:00Z"));

    Path out = directory.resolve("responses");
    List<SavedCommand> plan =
        Visit.plan(TERMINAL, SavedCommand.read(List.of(directory.resolve("job"))));
    long hub = home.hub.hub().proxyId();
    new Visit(visitor.terminal, visitor::idle, out, Duration.ofSeconds(150), line -> {})
        .make(hub, hub, plan, Duration.ofSeconds(5));

    assertThat(meter.ran).hasSize(2);
    assertThat(meter.meter.firmware().meter().clock.status()).isNotEqualTo(TimeStatus.RELIABLE);
    assertThat(visitor.isInLog()).isFalse();
    assertThat(home.utc - Premises.START)
        .as("it waits only until the meter has joined")
        .isLessThan(150);
    List<String> onWan =
        Stream.concat(home.responses.stream(), home.alerts.stream())
            .map(message -> hex(Premises.bytesOf(message)))
            .toList();
    try (Stream<Path> files = Files.list(out)) {
      // Only the alert that tells of its own removal comes too late for it.
      assertThat(files.map(file -> hex(MessageFile.read(file))))
          .isSubsetOf(onWan)
          .hasSize(onWan.size() - 1);
    }
  }

  @Test
  void aVisitDoesNotWaitForAnswersOnceTheHubHasRemovedTheTerminal() throws IOException {
    Visitor visitor = arrive(13);
    save("own", visitor.ownCommand());
    save("out", home.forHub("CCS02 --device %016X".formatted(TERMINAL)));
    save("read", home.forHub("CCS06"));
    List<SavedCommand> plan =
        Visit.plan(TERMINAL, SavedCommand.read(List.of(directory.resolve("job"))));
    long hub = home.hub.hub().proxyId();
    List<String> lines = new ArrayList<>();

    new Visit(visitor.terminal, visitor::idle, directory, Duration.ofSeconds(150), lines::add)
        .make(hub, hub, plan, Duration.ZERO);

    assertThat(lines).filteredOn(line -> line.endsWith("has removed the terminal")).hasSize(2);
    assertThat(home.utc - Premises.START).isLessThan(30);
  }

  @Test
  void commandsThatWouldBeRefusedAreFoundBeforeTheVisit() throws IOException {
    Visitor visitor = arrive(13);
    List<Path> job = List.of(directory.resolve("job"));
    save("other", home.forHub("CCS01 --device-type hht --device %016X".formatted(METER)));
    assertThatThrownBy(() -> Visit.plan(TERMINAL, SavedCommand.read(job)))
        .hasMessageContaining("--device 0200000000000F01");
    save("own", visitor.ownCommand());
    assertThatThrownBy(() -> Visit.plan(TERMINAL, SavedCommand.read(job)))
        .hasMessageContaining("other would be refused as a replay");
  }

  private Visitor arrive(int ezspVersion) {
    home = new Premises(directory, ezspVersion);
    home.air.setSniffer(
        new Air.Sniffer() {
          @Override
          public void heard(AirFrame frame) {}

          @Override
          public void heardRaw(ByteView frame) {
            rawFrames.add(hex(frame.toArray()));
          }
        });
    return new Visitor(home, TERMINAL, ezspVersion);
  }

  private void leapTo(long secondsFromStart) {
    while (home.utc < Premises.START + secondsFromStart) {
      home.tick();
    }
    home.settle();
  }

  private void assertIgnored(Visitor visitor) {
    rawFrames.clear();
    assertThatThrownBy(visitor::agreeKey).hasMessage(Terminal.IGNORED);
    assertThat(rawFrames).isNotEmpty().allMatch(frame -> frame.matches("21CC..015E.*"));
  }

  private boolean isAnsweredThrough(Visitor visitor) {
    byte[] command = home.forHub("CCS06");
    visitor.terminal.reply(command, command.length);
    return home.responseTo(Messages.parse(command).header.counter).isPresent();
  }

  private void save(String name, byte[] command) throws IOException {
    Files.writeString(
        Files.createDirectories(directory.resolve("job")).resolve(name), hex(command));
  }

  private static String hex(byte[] bytes) {
    return HexFormat.of().withUpperCase().formatHex(bytes);
  }
}
