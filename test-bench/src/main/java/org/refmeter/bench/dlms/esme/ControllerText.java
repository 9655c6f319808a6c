package org.refmeter.bench.dlms.esme;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.refmeter.bench.dlms.TypedValue;
import org.refmeter.bench.text.Mismatch;
import org.refmeter.bench.text.Outline;
import org.refmeter.board.host.UserError;
import org.refmeter.cosem.axdr.DataType;

/** Words for what both commands and alerts say of an auxiliary controller. */
public final class ControllerText {
  private static final Pattern LEVEL =
      Pattern.compile("\"(output|input)State\"\\s*:\\s*\"?(\\d{1,3})\\b");

  private ControllerText() {}

  /** The high byte of a script. */
  public static String channel(int channel) {
    Mismatch.require(channel >> 4 == 1 || channel >> 4 == 2);
    return (channel >> 4 == 1 ? "output" : "input") + " of controller " + (channel & 0xF);
  }

  /** The JSON of ECS61e and ECS200, whole, since a maker may add to it, and then its levels. */
  public static void state(TypedValue value, Outline out) {
    Mismatch.require(value.value().type() == DataType.UTF8_STRING);
    String json = new String(value.value().bytes().toArray(), StandardCharsets.UTF_8);
    Outline state = out.field("State", UserError.printable(json));
    LEVEL
        .matcher(json)
        .results()
        .forEach(
            level ->
                state.field(
                    level.group(1).equals("output") ? "Output" : "Input", level.group(2) + "%"));
  }
}
