package org.refmeter.bench.han;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.refmeter.bench.fuzz.Step;
import org.refmeter.bench.fuzz.Target;
import org.refmeter.bench.lab.ScratchDirectory;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.sim.radio.SimulatedNcp;
import org.refmeter.sim.radio.Wire;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspHost;
import org.refmeter.zigbee.ezsp.MacHeader;

/** Fuzzes a hub with raw frames, some of them in the name of a terminal that has agreed a key. */
public final class InterPanTarget {
  private static final long TERMINAL = 0x0200_0000_0000_0F01L;
  private static final String HEADERS =
      "21CC00 015E A300000000000002 FFFF 010F000000000002 0B00 03";

  // A step's kind, if its bytes are not a whole frame.
  private static final int FRAGMENT = 1;
  private static final int KEY_ESTABLISHMENT = 2;

  private final Premises home;
  private final Visitor visitor;
  private final EzspHost stranger;

  private InterPanTarget(Path directory) {
    home = new Premises(directory, 13);
    visitor = new Visitor(home, TERMINAL, 13);
    Wire line = new Wire();
    stranger =
        new EzspHost(
            line,
            new EzspHost.Listener() {
              @Override
              public void ready() {}

              @Override
              public void frame(int id, LeReader in) {}
            },
            new Drops());
    home.guests.addAll(List.of(stranger, new SimulatedNcp(line.otherEnd(), home.air, 13)));
    home.settle();
    stranger.send(stranger.command(Ezsp.SET_LOGICAL_AND_RADIO_CHANNEL).u8(15));
    visitor.agreeKey();
  }

  /** Its CCS01 has a wrong MAC, so no input should add anybody. */
  public static Target target() {
    InterPanTarget target = new InterPanTarget(new ScratchDirectory().path());
    byte[] command = target.visitor.ownCommand();
    Arrays.fill(command, command.length - 12, command.length, (byte) 0);
    String hex = HexFormat.of().formatHex(command);
    String first = "5B" + hex.substring(0, 2 * 91);
    return new Target(
        Stream.of(
            Step.join(
                Step.of(FRAGMENT, "000002" + first),
                Step.of(
                    FRAGMENT, "000102%02X".formatted(command.length - 91) + hex.substring(2 * 91))),
            Step.join(
                Step.of(FRAGMENT, "000004" + first),
                Step.of(FRAGMENT, "000104" + first),
                Step.of(FRAGMENT, "000204" + first)),
            Step.join(Step.of(FRAGMENT, "800000"), Step.of(FRAGMENT, "80FF01")),
            Step.join(Step.of(KEY_ESTABLISHMENT, "110100 0200 0A0A" + "00".repeat(74))),
            Step.join(
                Step.of(0, "21C800 015E 0000 015E 010F000000000002 0B00 03 FFFF 0901 00000101DD"))),
        target::take);
  }

  private void take(byte[] input) {
    for (Step step : Step.split(input)) {
      String start =
          step.kind() == FRAGMENT
              ? HEADERS + "FFFF0901"
              : step.kind() == KEY_ESTABLISHMENT ? HEADERS + "00080901" : "";
      byte[] headers = Step.of(0, start).bytes();
      byte[] rest = step.upTo(MacHeader.MAX_FRAME - headers.length);
      LeWriter command = stranger.command(Ezsp.SEND_RAW_MESSAGE).u8(headers.length + rest.length);
      stranger.send(command.bytes(ByteView.of(headers)).bytes(ByteView.of(rest)).u8(1).u8(1));
      home.settle();
    }
    assertThat(home.responses).isEmpty();
    assertThat(home.log().backUp(false).length()).as("an empty log").isEqualTo(8);
    home.tellHub("CCS06");
    home.responses.clear();
    home.alerts.clear();
  }
}
