package org.refmeter.bench.text;

import java.util.Map;
import java.util.function.Function;
import org.refmeter.core.platform.bytes.ByteView;

/** The other information that some entries of an event log have (GBCS 16.4). */
public final class EventDetail {
  /** GBCS Table 16.4, but for a gas meter's. */
  private static final Map<Integer, String> PANEL_COMMANDS =
      CodeTable.of(
          """
          0001 start a boost
          0002 activate emergency credit
          0005 add credit
          0008 allow access
          000A cancel a boost
          000C disable the privacy PIN
          000E enable the supply
          000F extend a boost
          0012 set the privacy PIN
          0013 test switch 1
          0014 test switch 2
          0015 test switch 3
          0016 test switch 4
          0017 test switch 5
          001A find and join the HAN
          """);

  private static final Map<Integer, String> GAS_PANEL_COMMANDS =
      CodeTable.of(
          """
          000B fetch the commands that wait at the hub
          0018 test the valve
          0019 reset the remaining battery capacity
          """);

  private EventDetail() {}

  public static void show(int code, ByteView detail, Outline out) {
    show(code, detail, MessageCodes::codeAndName, Map.of(), out);
  }

  /** In a log of the gas meter or its proxy. */
  public static void showForGas(int code, ByteView detail, Outline out) {
    show(code, detail, MessageCodes::gasCodeAndName, GAS_PANEL_COMMANDS, out);
  }

  private static void show(
      int code,
      ByteView detail,
      Function<Integer, String> messageName,
      Map<Integer, String> ownCommands,
      Outline out) {
    if (code == 0x8F28 && detail.length() == 8) {
      out.field("Outcome", SubGhzWords.outcome(detail.u8(4)));
      out.field("Trigger", SubGhzWords.trigger(detail.u8(7)));
      return;
    }
    switch (detail.length() == 2 ? code : 0) {
      case 0x8154, 0x8155 -> out.field("Message code", messageName.apply(detail.u16(0)));
      case 0x8161, 0x8162 -> {
        int command = detail.u16(0);
        String own = ownCommands.getOrDefault(command, Spelling.code(command));
        out.field("Command", PANEL_COMMANDS.getOrDefault(command, own));
      }
      case 0x81A0 -> out.field("Issue", AlertCodes.integrityIssue(detail.u16(0)));
      default -> {
        if (!detail.isEmpty()) {
          out.hex("Other information:", detail);
        }
      }
    }
  }
}
