package org.refmeter.bench.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.refmeter.bench.duis.DccParties;
import org.refmeter.bench.duis.Inventory;
import org.refmeter.bench.duis.Requests;
import org.refmeter.bench.duis.ServiceRequest;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.value.Arguments;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.UserText;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;

/** Fuzzes {@code duis}, which must give a whole command or one clear error. */
final class RequestTarget {

  private RequestTarget() {}

  /**
   * An input is a request, or what damage has left of one. It goes to each kind of meter, and a
   * hub.
   */
  static Target target() {
    Stream<String> samples =
        Target.shared("duis/requests", "[A-Z].*\\.xml")
            .map(file -> UserText.read(file, 1 << 20))
            .map(
                text ->
                    text.replaceAll(
                        "(?s)<ds:Signature.*</ds:Signature>|sr:| xmlns:\\S+\"|\n *", ""))
            .filter(text -> text.length() <= 4096);
    return new Target(
        Stream.concat(Stream.of(Requests.DEBT), samples)
            .map(text -> text.getBytes(StandardCharsets.UTF_8)),
        input ->
            Stream.of(Product.ESME, Product.GSME, Product.HUB)
                .forEach(product -> translate(input, product)));
  }

  private static void translate(byte[] input, Product product) {
    ServiceRequest request;
    try {
      request =
          ServiceRequest.parse(
              UserText.decode(input),
              variant -> Inventory.of(product, null, null, new Arguments()));
    } catch (UserError refusal) {
      assertThat(refusal.getMessage()).matches("(line \\d+: |is ).{1,400}");
      return;
    }
    // All faults are found while the request is read, where they have a line.
    assertThat(new Message().parse(ByteView.of(request.unprotected(DccParties.TEST)))).isTrue();
  }
}
