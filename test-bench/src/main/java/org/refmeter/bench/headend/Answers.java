package org.refmeter.bench.headend;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.refmeter.bench.data.AccessResponse;
import org.refmeter.bench.data.Value;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.cosem.gbcs.DlmsUseCase;

/** Turns a response into values that can be trusted: verified, and decrypted where need be. */
public final class Answers {
  private Answers() {}

  private static UserError notAuthentic() {
    return new UserError("the response's encrypted part is not authentic");
  }

  public static Message verify(HeadEnd headEnd, byte[] bytes) {
    Message message = new Message();
    if (!message.parse(ByteView.of(bytes)) || !headEnd.isAuthentic(message)) {
      throw new UserError(
          "a message from the link is not authentic: are these the right device's certificates?");
    }
    return message;
  }

  /** False if a response, which must be authentic, reports any failure. */
  public static boolean succeeded(HeadEnd headEnd, byte[] bytes) {
    Message message = verify(headEnd, bytes);
    if (GasCommands.isAnsweredBy(message)) {
      return GasCommands.succeeded(
          message,
          ciphered ->
              Optional.of(
                  headEnd.decrypt(message.header, ciphered).orElseThrow(Answers::notAuthentic)));
    }
    Asn1UseCase security = Asn1UseCase.withMessageCode(message.header.messageCode);
    DlmsUseCase dlms = Product.dlmsUseCase(message.header.messageCode);
    return security != null
        ? SecurityAnswers.succeeded(security, message.payload)
        : dlms == null || open(headEnd, dlms, bytes).succeeded();
  }

  /**
   * The value that a Data Protection object returns is replaced by the attribute that it hides, or
   * a structure of them.
   */
  public static AccessResponse open(HeadEnd headEnd, DlmsUseCase useCase, byte[] bytes) {
    Message message = verify(headEnd, bytes);
    AccessResponse response =
        AccessResponse.parse(message.payload)
            .orElseThrow(() -> new UserError("the response is malformed"));
    List<AccessResponse.Outcome> outcomes = new ArrayList<>(response.outcomes());
    for (int i = 0; i < Math.min(outcomes.size(), useCase.instructions()); i++) {
      AccessResponse.Outcome outcome = outcomes.get(i);
      int sources = useCase.instruction(i).object.sources();
      if (sources > 0 && outcome.result() == 0) {
        Value attributes =
            Optional.of(outcome.value())
                .filter(value -> value.elements().size() == 2)
                .flatMap(value -> headEnd.decrypt(message.header, value.get(1).bytes()))
                .flatMap(plaintext -> Value.parse(ByteView.of(plaintext)))
                .filter(value -> value.elements().size() == sources)
                .orElseThrow(Answers::notAuthentic);
        outcomes.set(
            i,
            new AccessResponse.Outcome(
                outcome.service(), 0, sources == 1 ? attributes.get(0) : attributes));
      }
    }
    return new AccessResponse(List.copyOf(outcomes));
  }
}
