package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.bench.gas.Gbz.le;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.port.MessageLink;

/**
 * A hub whose frames are spelt from GBCS 10.2 and the ZigBee tables. Unlike ours, it has other
 * endpoints, answers a GET with no Default Response, and keeps a flag up until a test clears it.
 */
final class ScriptedHub {
  static final int INTERFACE = 7;
  static final int MIRROR = 8;
  static final int COMMUNICATIONS = 9;

  /** Each of the meter's frames: cluster, endpoint, frame control, command, and then its fields. */
  final List<String> heard = new ArrayList<>();

  final ScriptedRadio radio;
  final Deque<String> commands = new ArrayDeque<>();
  int functional;
  int prepayment;
  int tunnel = 0x1234;
  int tunnelStatus;
  int mirror = MIRROR;
  boolean hasMirror;
  boolean isSilent;
  boolean isFull;
  boolean knowsTime = true;
  boolean confirmsReports = true;
  byte[] image = {};

  private final BareGasMeter meter;
  private final byte[] frame = new byte[ApsMessage.MAX_QUEUED_SIZE];
  private int sequence = 0x80;
  private int unacknowledged = -1;

  ScriptedHub(BareGasMeter meter) {
    this.meter = meter;
    radio = new ScriptedRadio(meter.monotonicClock());
  }

  /** Those that start so, without the start. */
  List<String> heard(String start) {
    return heard.stream()
        .filter(one -> one.startsWith(start))
        .map(one -> one.substring(start.length()).strip())
        .toList();
  }

  /** A frame from the mirror's endpoint: its frame control, and then its command and fields. */
  void tell(int cluster, String control, String rest) {
    send(radio.hub, cluster, MIRROR, control + le(1, ++sequence) + rest);
  }

  void send(long from, int cluster, int endpoint, String zcl) {
    String aps =
        le(8, from) + le(2, cluster) + (zcl.isEmpty() ? "00" : "01") + le(1, endpoint) + "01";
    byte[] bytes = HexFormat.of().parseHex(aps + zcl.replace(" ", ""));
    radio.hubsEnd.reply(bytes, bytes.length);
  }

  /** Takes the WAN's frames, and one of the meter's. Returns true if there was one of those. */
  boolean serve(MessageLink wan) {
    for (int length; (length = wan.receive(frame)) != MessageLink.NO_FRAME; ) {
      commands.add(HexFormat.of().formatHex(frame, 0, length));
    }
    int length = radio.hubsEnd.receive(frame);
    if (length != MessageLink.NO_FRAME && !isSilent) {
      ApsMessage message = new ApsMessage();
      message.load(new LeReader().open(new ByteView().set(frame, 0, length)));
      assertThat(message.peer).isEqualTo(radio.hub);
      take(message, wan);
    }
    return length != MessageLink.NO_FRAME;
  }

  private void take(ApsMessage message, MessageLink wan) {
    int cluster = message.cluster;
    int endpoint = message.peerEndpoint;
    if (endpoint == ScriptedRadio.FIND_CLIENT || endpoint == ScriptedRadio.FIND_SERVER) {
      send(
          radio.hub,
          cluster,
          endpoint == ScriptedRadio.FIND_CLIENT ? INTERFACE : COMMUNICATIONS,
          "");
      return;
    }
    String zcl = HexFormat.of().formatHex(message.payload.toArray());
    String fields = zcl.substring(6);
    String kind =
        "%04x %d %s %s".formatted(cluster, endpoint, zcl.substring(0, 2), zcl.substring(4, 6));
    heard.add(kind + " " + fields);
    assertThat(message.secure)
        .as(kind)
        .isEqualTo((cluster != 0x0800 && cluster != 0) || zcl.startsWith("0b", 4));
    assertThat(zcl.length() / 2)
        .as(kind)
        .isLessThanOrEqualTo(cluster == 0x0704 ? 3 + 2 + 1 + 1200 : 255);
    String answer = cluster == 0x0704 ? answerTunnel(kind, zcl, wan) : answer(kind, fields);
    if (!answer.isEmpty()) {
      send(
          radio.hub,
          cluster,
          endpoint,
          answer.substring(0, 2) + zcl.substring(2, 4) + answer.substring(2));
    }
  }

  /** Its frame control, and then its command and fields. */
  private String answer(String kind, String fields) {
    return switch (kind) {
      case "0800 9 11 00" -> "19 00 0200 0a 0a" + ScriptedRadio.certificateOf(radio.hub);
      case "0800 9 11 01" -> "19 01" + "00".repeat(37);
      case "0800 9 11 02" -> "19 02" + "00".repeat(16);
      case "000a 9 10 00" -> "18 01 0000 00 e2" + le(4, knowsTime ? meter.now() : -1);
      case "0702 7 19 01" -> "11 01" + le(2, mirror);
      case "0702 8 09 08" -> {
        hasMirror = true;
        yield "10 0b 08 00";
      }
      case "0702 8 09 06", "0705 8 09 01", "0705 8 09 05", "0705 8 09 06", "0709 8 09 00" ->
          "10 0b" + kind.substring(10) + "00";
      case "0702 8 08 0a", "0705 8 08 0a" ->
          !hasMirror ? "10 0b 0a 7e" : confirmsReports ? "10 0b 0a 00" : "";
      case "0702 8 18 0a" ->
          !hasMirror ? "10 0b 0a 7e" : fields.endsWith("feff3001") ? flags() : "";
      case "0019 9 11 01" ->
          image.length == 0
              ? "19 02 98"
              : "19 02 00" + HexFormat.of().formatHex(image, 10, 18) + le(4, image.length);
      case "0019 9 11 03" -> {
        int at = Integer.reverseBytes(HexFormat.fromHexDigits(fields, 18, 26));
        int size = Math.min(image.length - at, HexFormat.fromHexDigits(fields, 26, 28));
        yield "19 05 00"
            + fields.substring(2, 26)
            + le(1, size)
            + HexFormat.of().formatHex(image, at, at + size);
      }
      default -> "";
    };
  }

  /** Every bit that a gas meter must ignore is set. */
  private String flags() {
    int waiting = commands.isEmpty() ? 0 : 1 << 21;
    return "11 09 02"
        + le(4, functional | waiting | 0xFF1F_000C)
        + "ff".repeat(8)
        + le(4, prepayment | ~0x2C0)
        + "ffffffff";
  }

  private String answerTunnel(String kind, String zcl, MessageLink wan) {
    if (kind.endsWith("9 11 00")) {
      return "19 00" + le(2, tunnelStatus == 0 ? tunnel : 0xFFFF) + le(1, tunnelStatus) + "dc05";
    }
    if (kind.endsWith("9 10 0b")) {
      assertThat(zcl).endsWith("0b0100");
      if (unacknowledged >= 0 && zcl.startsWith(le(1, unacknowledged), 2)) {
        commands.remove();
      }
      unacknowledged = -1;
    }
    if (!kind.endsWith("9 01 02")) {
      return "";
    }
    if (!zcl.startsWith(le(2, tunnel), 6)) {
      return "19 02" + zcl.substring(6, 10) + "00";
    }
    assertThat(unacknowledged).as("a TransferData with no Default Response").isNegative();
    if (zcl.startsWith("03", 10)) {
      byte[] put = HexFormat.of().parseHex(zcl.substring(12));
      return !isFull && wan.reply(put, put.length) ? "18 0b 02 00" : "18 0b 02 89";
    }
    assertThat(zcl.substring(10)).isEqualTo("01");
    sequence = (sequence + 1) & 0xFF;
    unacknowledged = commands.isEmpty() ? -1 : sequence;
    String data = commands.isEmpty() ? "00" : le(1, commands.size() - 1) + commands.peek();
    send(
        radio.hub,
        0x0704,
        COMMUNICATIONS,
        "09" + le(1, sequence) + "01" + le(2, tunnel) + "02" + data);
    return "";
  }
}
