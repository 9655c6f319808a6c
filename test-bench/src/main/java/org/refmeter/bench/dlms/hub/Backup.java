package org.refmeter.bench.dlms.hub;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.refmeter.bench.data.AccessResponse;
import org.refmeter.bench.data.Value;
import org.refmeter.bench.dlms.TypedValue;
import org.refmeter.bench.text.Mismatch;
import org.refmeter.bench.text.Outline;
import org.refmeter.bench.text.Spelling;
import org.refmeter.bench.value.Argument;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.UserText;
import org.refmeter.core.gbcs.event.AlertMessage;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.hub.HubUseCase;

/**
 * A backup of a hub's device log, as CS14 and CCS07 give it.
 *
 * @param hashes of each device's link key, in the log's order. One with no key has an empty hash
 */
public record Backup(long extendedPanId, Map<Long, ByteView> hashes) {
  /** A full backup is under 3 kB of hex. */
  private static final int MAX_FILE = 64 * 1024;

  private static final int DATA_NOTIFICATION = 0x0F;

  /** From a CS14 alert, or a response to CCS07. Whether that is authentic is not checked. */
  public static Optional<Backup> in(byte[] bytes) {
    Message message = new Message();
    try {
      Mismatch.require(message.parse(ByteView.of(bytes)));
      return bodyOf(message).map(Backup::of);
    } catch (Mismatch other) {
      return Optional.empty();
    }
  }

  /** What a file of hex holds. Empty if it is not hex. */
  public static Optional<byte[]> bytesIn(Argument file) {
    String hex = UserText.read(Path.of(file.text()), MAX_FILE).replaceAll("\\s", "");
    return Optional.of(hex)
        .filter(
            digits -> digits.length() % 2 == 0 && digits.chars().allMatch(HexFormat::isHexDigit))
        .map(HexFormat.of()::parseHex);
  }

  /** From a file that has one of those in hex. */
  static Backup read(Argument file) {
    return bytesIn(file)
        .flatMap(Backup::in)
        .orElseThrow(
            () ->
                file.error(
                    "is not a CS14 alert or a response to CCS07, in hex; 'send CCS07 --out FILE' writes one"));
  }

  /** Throws {@link Mismatch} unless this is what {@code backup_PAN} returns. */
  static Backup of(TypedValue value) {
    List<TypedValue> fields = value.structure(3);
    return of(fields.get(1), fields.get(2));
  }

  static Backup of(TypedValue extendedPanId, TypedValue devices) {
    Map<Long, ByteView> hashes = new LinkedHashMap<>();
    for (TypedValue device : devices.array()) {
      List<TypedValue> fields = device.structure(2);
      Mismatch.require(
          hashes.put(fields.get(0).identifier(Long.BYTES), fields.get(1).octets()) == null);
    }
    return new Backup(extendedPanId.identifier(Long.BYTES), hashes);
  }

  void show(Outline out) {
    out.field("Extended PAN id", "%016X".formatted(extendedPanId));
    if (hashes.isEmpty()) {
      out.line("No devices");
    }
    hashes.forEach(
        (id, hash) ->
            out.field(
                "Device %016X".formatted(id),
                hash.isEmpty() ? "no link key yet" : "hashed link key " + Spelling.hex(hash)));
  }

  /** A device with no key cannot be restored, and needs CCS01. */
  Backup restorable() {
    Map<Long, ByteView> keyed = new LinkedHashMap<>(hashes);
    keyed.values().removeIf(ByteView::isEmpty);
    if (keyed.isEmpty() || keyed.size() > Roster.SLOTS) {
      throw new UserError(
          "CCS03 restores from 1 to "
              + Roster.SLOTS
              + " devices that have link keys, and here there are "
              + keyed.size());
    }
    return new Backup(extendedPanId, keyed);
  }

  /** As {@code restore_PAN} takes it. */
  void write(AxdrWriter out) {
    out.structure(2).identifier(Long.BYTES, extendedPanId).array(hashes.size());
    hashes.forEach((id, hash) -> out.structure(2).identifier(Long.BYTES, id).octetString(hash));
  }

  private static Optional<TypedValue> bodyOf(Message message) {
    if (message.header.messageCode == HubUseCase.CCS07.messageCode()) {
      return AccessResponse.parse(message.payload)
          .flatMap(response -> response.outcomes().stream().findFirst())
          .map(outcome -> new TypedValue(outcome.value()));
    }
    ByteReader in = new ByteReader().open(message.payload);
    Mismatch.require(
        message.header.messageCode == AlertMessage.DEVICE_LOG && in.u8() == DATA_NOTIFICATION);
    in.skip(Integer.BYTES);
    in.skip(in.length());
    return Value.parse(in.take(in.remaining(), new ByteView()))
        .map(alert -> new TypedValue(alert).structure(3).get(2));
  }
}
