package org.refmeter.tools.lab;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.refmeter.board.UserError;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.LeReader;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZseCommand;

/** Explains a message on the HAN: its addresses, its ZCL header, and a known command's fields. */
record HanMessage(String from, String to, int profile, int cluster, boolean encrypted) {
  private static final int CLUSTER_COMMAND = 0x01;
  private static final int MANUFACTURER = 0x04;
  private static final int TO_CLIENT = 0x08;

  private static final Map<Integer, String> CLUSTERS =
      Map.ofEntries(
          Map.entry(ClusterId.BASIC, "Basic"),
          Map.entry(ClusterId.TIME, "Time"),
          Map.entry(ClusterId.PRICE, "Price"),
          Map.entry(ClusterId.LOAD_CONTROL, "Load control"),
          Map.entry(ClusterId.METERING, "Metering"),
          Map.entry(ClusterId.MESSAGING, "Messaging"),
          Map.entry(ClusterId.TUNNELING, "Tunnelling"),
          Map.entry(ClusterId.PREPAYMENT, "Prepayment"),
          Map.entry(ClusterId.CALENDAR, "Calendar"),
          Map.entry(ClusterId.DEVICE_MANAGEMENT, "Device management"),
          Map.entry(ClusterId.EVENTS, "Events"),
          Map.entry(ClusterId.KEY_ESTABLISHMENT, "Key establishment"));

  /** ZCL's commands for every cluster. */
  private static final Map<Integer, String> GENERAL =
      Map.of(
          0x00, "read attributes",
          0x01, "read attributes response",
          0x06, "configure reporting",
          0x07, "configure reporting response",
          0x0A, "report attributes",
          0x0B, "default response");

  List<String> explain(byte[] bytes) {
    List<String> lines = new ArrayList<>();
    lines.add("  From: " + from);
    lines.add("  To: " + to);
    lines.add("  Profile 0x%04X, cluster 0x%04X".formatted(profile, cluster));
    lines.add("  Link key: " + (encrypted ? "used" : "not used"));
    lines.add(
        0,
        profile == 0
            ? "ZDO 0x%04X".formatted(cluster)
            : CLUSTERS.getOrDefault(cluster, "Cluster 0x%04X".formatted(cluster))
                + ": "
                + describe(bytes, lines));
    return lines;
  }

  /** Adds the fields, and returns the command's name. */
  private String describe(byte[] bytes, List<String> lines) {
    LeReader in = new LeReader().open(ByteView.of(bytes));
    int control = in.u8();
    lines.add("  Sequence number: " + in.skip((control & MANUFACTURER) == 0 ? 0 : 2).u8());
    int id = in.u8();
    String unknown = "command 0x%02X".formatted(id);
    if ((control & CLUSTER_COMMAND) == 0) {
      return GENERAL.getOrDefault(id, unknown);
    }
    ZseCommand command =
        ZseCommand.find(cluster, (control & TO_CLIENT) == 0 ? Side.CLIENT : Side.SERVER, id);
    if (command == null) {
      return unknown;
    }
    for (String field : command.layout.split(" ", -1)) {
      String[] parts = field.split(":", 2);
      if (parts.length == 2) {
        lines.add("  " + parts[0] + ": " + value(parts[1], in));
      }
    }
    if (in.remaining() > 0) {
      lines.add("  Then " + in.remaining() + " more bytes");
    }
    return Names.of(command).replace('-', ' ');
  }

  private static String value(String kind, LeReader in) {
    if (kind.equals("s")) {
      byte[] text = new byte[Math.min(in.u8(), in.remaining())];
      for (int i = 0; i < text.length; i++) {
        text[i] = (byte) in.u8();
      }
      return "\"%s\"".formatted(UserError.printable(new String(text, StandardCharsets.UTF_8)));
    }
    int size = kind.charAt(kind.length() - 1) - '0';
    return Long.toString(kind.startsWith("i") ? in.signed(size) : in.number(size));
  }
}
