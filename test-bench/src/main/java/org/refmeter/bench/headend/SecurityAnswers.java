package org.refmeter.bench.headend;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.refmeter.bench.pki.Pem;
import org.refmeter.bench.value.Arguments;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.der.Der;

/** What a head end does with the response to a command of GBCS chapters 11 and 13. */
public final class SecurityAnswers {
  private SecurityAnswers() {}

  /** False if the response reports any failure, or is malformed. */
  public static boolean succeeded(Asn1UseCase useCase, ByteView payload) {
    ByteReader in = new ByteReader().open(payload);
    switch (useCase) {
      case CS02c, CS02e -> Der.enter(in, Der.SEQUENCE);
      case CS02d, CS03A1, CS03A2, CS03B, CS03C, CS04AC, CS04B -> requireZero(in, Der.INTEGER);
      case CS07 -> {
        Der.enter(in, Der.SEQUENCE);
        requireZero(in, Der.INTEGER);
      }
      case CS08 -> {
        Der.enter(in, Der.SEQUENCE);
        Der.skipTo(in, Der.enter(in, Der.OCTET_STRING));
        requireZero(in, Der.INTEGER);
      }
      case CS06 -> {
        if (in.peek() != Der.NULL) {
          Der.enter(in, Der.SEQUENCE);
          requireZero(in, Der.INTEGER);
        }
      }
      case CS02a, CS02f -> requireEachSuccess(in);
      default -> {
        int end = Der.enter(in, Der.SEQUENCE);
        Der.enter(in, Der.NULL);
        if (Der.hasMore(in, end)) {
          Der.enter(in, Der.SEQUENCE);
          for (int tag : List.of(Der.INTEGER, Der.INTEGER, Der.SEQUENCE)) {
            Der.skipTo(in, Der.enter(in, tag));
          }
          requireEachSuccess(in);
        }
      }
    }
    return in.ok();
  }

  /**
   * The certificate that a CS02d has put to use, if the response says so. It is not yet verified.
   */
  public static Optional<Certificate> installed(byte[] command, byte[] response) {
    Message sent = new Message();
    Message answer = new Message();
    Certificate certificate = new Certificate();
    boolean installed =
        sent.parse(ByteView.of(command))
            && sent.header.messageCode == Asn1UseCase.CS02d.messageCode()
            && answer.parse(ByteView.of(response))
            && succeeded(Asn1UseCase.CS02d, answer.payload)
            && certificate.parse(sent.payload);
    return installed ? Optional.of(certificate) : Optional.empty();
  }

  /** The file of {@code --out}, which must be new. */
  public static Optional<Path> outputFile(Arguments arguments) {
    if (arguments.all(SecurityOptions.OUT).isEmpty()) {
      return Optional.empty();
    }
    Path file = Path.of(arguments.get(SecurityOptions.OUT).text());
    Pem.requireNew(file);
    return Optional.of(file);
  }

  /** Writes the request of a CS02c, or the certificate of a CS02e. */
  public static void save(Asn1UseCase useCase, ByteView payload, Path file) {
    try {
      if (useCase == Asn1UseCase.CS02c) {
        Pem.writeRequest(file, payload.toArray());
      } else {
        Pem.writeCertificate(file, payload.toArray());
      }
    } catch (IOException e) {
      throw UserError.about(file, e);
    }
  }

  /** In both lists, each entry has a subject and then its status. */
  private static void requireEachSuccess(ByteReader in) {
    int end = Der.enter(in, Der.SEQUENCE);
    while (Der.hasMore(in, end)) {
      int entryEnd = Der.enter(in, Der.SEQUENCE);
      Der.skipTo(in, Der.enter(in, in.peek()));
      requireZero(in, Der.ENUMERATED);
      Der.skipTo(in, entryEnd);
    }
  }

  private static void requireZero(ByteReader in, int tag) {
    in.require(Der.code(in, tag) == 0);
  }
}
