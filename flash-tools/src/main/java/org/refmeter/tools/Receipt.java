package org.refmeter.tools;

import java.util.Optional;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;

/**
 * What became of the command that {@code send} sent.
 *
 * @param detail what is known, as a phrase
 * @param keys those that verify the response
 */
@SuppressWarnings("ArrayRecordComponent") // No two are ever compared.
record Receipt(
    Verdict verdict, String detail, byte[] command, Optional<byte[]> response, HeadEnd keys) {
  /** Scripts rely on these names (docs/commands.md). */
  enum Verdict {
    DONE,
    FAILED,
    REFUSED,
    UNDELIVERED,
    NO_ANSWER,
    NOT_AUTHENTIC,
    NO_CONNECTION
  }

  /** Empty if the command has no header that can be read, or a code that GBCS lacks. */
  Optional<String> useCase() {
    Message message = new Message();
    return message.parse(ByteView.of(command))
        ? Product.useCase(message.header.messageCode).map(UseCase::reference)
        : Optional.empty();
  }

  String line() {
    return UserError.printable(
        "Verdict: %s. %s to %s %016X: %s."
            .formatted(
                Names.of(verdict).replace('-', ' '),
                useCase().orElse("The command"),
                keys.device().product().noun,
                keys.device().entityId(),
                detail));
  }
}
