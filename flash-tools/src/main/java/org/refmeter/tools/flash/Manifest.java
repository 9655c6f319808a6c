package org.refmeter.tools.flash;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Base64;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.pki.Pem;
import org.refmeter.bench.pki.Provisioner;
import org.refmeter.board.host.InstallCode;
import org.refmeter.board.host.PrivateFiles;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.UserText;
import org.refmeter.core.electricity.Variant;

/** The record of the meters, or the hubs, that were made, as CSV. Rows are only ever added. */
public record Manifest(Path file, StoredDevice device) {
  private static final String HEADINGS =
      "id,install code,variant,signing certificate,key agreement certificate";
  private static final String GPF_HEADINGS =
      ",gpf id,gpf signing certificate,gpf key agreement certificate";
  private static final int MAX_BYTES = 16 << 20;

  /** The identifiers that it has. Refuses a file that is something else. */
  public Set<Long> ids() {
    if (!Files.exists(file)) {
      return Set.of();
    }
    String text = UserText.read(file, MAX_BYTES);
    boolean isOfOthers =
        text.startsWith(HEADINGS + (device == StoredDevice.HUB ? "\n" : GPF_HEADINGS));
    if (!text.startsWith(headings()) || !text.endsWith("\n")) {
      throw new UserError(
          file
              + (isOfOthers
                  ? ": is of another kind of device"
                  : ": is not a manifest as flash left it")
              + "; name a new --manifest");
    }
    return Batch.rowsOf(file).stream()
        .flatMap(unit -> unit.ids().stream())
        .collect(Collectors.toSet());
  }

  /** Call before a card is written, so that no meter is made that cannot be recorded. */
  public void open() {
    try {
      if (!Files.exists(file)) {
        PrivateFiles.create(file); // An install code is a secret.
        append(headings());
      }
      append("");
    } catch (IOException e) {
      throw UserError.about(file, e);
    }
  }

  /** Any but an electricity meter has its kind as its variant, such as {@code hub}. */
  public void add(Unit unit, Variant variant, Path directory) {
    String row =
        String.join(
            ",",
            unit.label(),
            InstallCode.in(directory).label(),
            device != StoredDevice.ESME ? device.word() : variant.name().toLowerCase(Locale.ROOT),
            base64(directory.resolve(KnownDevice.SIGNING_CERTIFICATE)),
            base64(directory.resolve(KnownDevice.AGREEMENT_CERTIFICATE)));
    if (device == StoredDevice.HUB) {
      row =
          String.join(
              ",",
              row,
              Unit.label(unit.gpfId().orElseThrow()),
              base64(directory.resolve(Provisioner.PROXY_SIGNING_CERTIFICATE)),
              base64(directory.resolve(Provisioner.PROXY_AGREEMENT_CERTIFICATE)));
    }
    try {
      append(row + "\n");
    } catch (IOException e) {
      throw UserError.about(file, e);
    }
  }

  private String headings() {
    return HEADINGS + (device == StoredDevice.HUB ? GPF_HEADINGS : "") + "\n";
  }

  private void append(String text) throws IOException {
    Files.writeString(file, text, StandardOpenOption.APPEND, StandardOpenOption.SYNC);
  }

  private static String base64(Path certificate) {
    return Base64.getEncoder().encodeToString(Pem.readCertificate(certificate).der().toArray());
  }
}
