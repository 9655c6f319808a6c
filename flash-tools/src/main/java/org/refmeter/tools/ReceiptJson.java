package org.refmeter.tools;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import org.refmeter.bench.decode.Explainer;
import org.refmeter.bench.decode.xdlms.DlmsKeys;
import org.refmeter.bench.headend.Alert;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.lab.Names;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;

/** What {@code send --json} prints. Its shape is in docs/commands.md, and may only gain members. */
final class ReceiptJson {
  private static final int FORMAT = 1;

  private ReceiptJson() {}

  /**
   * @param unasked the alerts, and the responses to other commands, in the order they came
   */
  static String of(Receipt receipt, List<byte[]> unasked) {
    HeadEnd keys = receipt.keys();
    JsonObject device = new JsonObject();
    device.addProperty("kind", Names.of(keys.device().product()));
    device.addProperty("id", "%016X".formatted(keys.device().entityId()));
    JsonArray alerts = new JsonArray();
    JsonArray others = new JsonArray();
    unasked.forEach(
        bytes -> (Alert.parse(bytes).isPresent() ? alerts : others).add(message(bytes, keys)));

    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty("verdict", Names.of(receipt.verdict()));
    json.addProperty("detail", receipt.detail());
    json.addProperty("useCase", receipt.useCase().orElse(null));
    json.add("device", device);
    json.add("command", message(receipt.command(), keys));
    json.add("response", receipt.response().map(bytes -> message(bytes, keys)).orElse(null));
    json.add("alerts", alerts);
    json.add("others", others);
    return new GsonBuilder().serializeNulls().create().toJson(json);
  }

  /** A counter is a string, because a JSON number cannot hold 64 bits everywhere. */
  private static JsonObject message(byte[] bytes, HeadEnd keys) {
    Message message = new Message();
    boolean isWhole = message.parse(ByteView.of(bytes));
    Header header = message.header;
    boolean isDevices = isWhole && header.originator == keys.device().entityId();
    JsonObject json = new JsonObject();
    json.addProperty("hex", HexFormat.of().withUpperCase().formatHex(bytes));
    json.addProperty("from", isWhole ? "%016X".formatted(header.originator) : null);
    json.addProperty("to", isWhole ? "%016X".formatted(header.target) : null);
    json.addProperty("counter", isWhole ? Long.toUnsignedString(header.counter) : null);
    json.addProperty("messageCode", isWhole ? "%04X".formatted(header.messageCode) : null);
    json.addProperty(
        "alertCode", Alert.parse(bytes).map(alert -> "%04X".formatted(alert.code())).orElse(null));
    json.addProperty("authentic", isDevices ? Boolean.valueOf(keys.isAuthentic(message)) : null);
    List<String> lines =
        isWhole ? new Explainer(isDevices ? keys : null, DlmsKeys.NONE).explain(bytes) : List.of();
    json.add("fields", fields(new ArrayDeque<>(lines), 0));
    return json;
  }

  /** Takes the lines of an outline that are indented so far, each with those beneath it. */
  private static JsonArray fields(Deque<String> lines, int indent) {
    JsonArray fields = new JsonArray();
    while (!lines.isEmpty() && indentOf(lines.element()) >= indent) {
      String line = lines.remove();
      String[] parts = line.stripLeading().split(": ", 2);
      JsonObject field = new JsonObject();
      field.addProperty("name", parts[0]);
      field.addProperty("value", parts.length == 2 ? parts[1] : null);
      field.add("fields", fields(lines, indentOf(line) + 1));
      fields.add(field);
    }
    return fields;
  }

  private static int indentOf(String line) {
    return line.length() - line.stripLeading().length();
  }
}
