package org.refmeter.bench.duis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.duis.SchemaWalk.Line;
import org.refmeter.bench.pki.Pem;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.text.Variant;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.zcl.gas.GasInputs;
import org.refmeter.board.Shared;
import org.refmeter.board.host.UserError;
import org.w3c.dom.Element;

/** Requests made from the DCC's schema, which holds much that its samples do not. */
class DuisSchemaTest {

  private static final int ROUNDS = Integer.getInteger("refmeter.duisRounds", 4);
  private static final int FIRST_LINE = 7;

  /** What the schema allows and no command can carry. docs/duis.md lists them. */
  private static final String NO_COMMAND =
      ".*(is \"-2147483648\"|SpecifiedYear is \"9999\"|DebtRecoveryRateCap is \"-|DebtRecoveryRate is \"-|RemotePartyRole is \"(ACB|Recovery|Root|TransCoS)"
          + "|is only for a supplier|holds no certificate|names no (event|value)|at least two channels|LimitedCriticalDutyCycleThreshold is|is not allowed in a change|AddDeviceToCHFWhitelist).*";

  /** The elements that have no effect on a command, or none if a list has the value already. */
  private static final String NOT_CARRIED =
      "(?!1\\.|2\\.|6\\.4\\.1|6\\.14|6\\.15|6\\.23|11\\.3).* ExecutionDateTime|.* DayOfWeekID|1.1.1 NumberOfThresholds|(6.23|8.11) .*MP(x|A)N|8.12.. Old.*";

  private final Set<String> faults = new TreeSet<>();
  private final Set<String> carried = new TreeSet<>();
  private final Set<String> notCarried = new TreeSet<>();

  @Test
  void eachValueReachesTheCommandAndEachBadOneIsNamed() throws Exception {
    List<String> certificates =
        Stream.of("supplier-ds", "supplier-ka")
            .map(name -> Pem.readCertificate(Shared.file("rtds/trust-anchors/" + name + ".pem")))
            .map(certificate -> Base64.getEncoder().encodeToString(certificate.der().toArray()))
            .toList();
    SchemaWalk schema = new SchemaWalk(Shared.file("duis/DUIS Schema V5.4.xsd"), certificates);
    List<Element> bodies =
        schema.bodies().stream()
            .filter(body -> !body.getAttribute("name").equals("SignedPreCommand"))
            .toList();
    assertThat(bodies.stream().map(body -> body.getAttribute("name")))
        .containsExactlyInAnyOrderElementsOf(Variant.ALL.stream().map(Variant::element).toList());

    for (Variant variant :
        Variant.ALL.stream().filter(each -> !each.useCases().isEmpty()).toList()) {
      Element body =
          bodies.stream()
              .filter(each -> each.getAttribute("name").equals(variant.element()))
              .findAny()
              .orElseThrow();
      Set<String> tried = new HashSet<>();
      for (int round = 0; round < ROUNDS; round++) {
        check(variant, schema.generate(body, round % 2 == 1), tried);
      }
    }
    notCarried.removeAll(carried);

    assertThat(faults).isEmpty();
    assertThat(notCarried).allMatch(element -> element.matches(NOT_CARRIED));
  }

  private void check(Variant variant, List<Line> lines, Set<String> tried) {
    List<String> refusals = new ArrayList<>();
    List<Product> products =
        Stream.of(Product.values())
            .filter(
                product ->
                    product
                        .useCases()
                        .anyMatch(useCase -> variant.useCases().contains(useCase.reference())))
            .toList();
    for (Product product : products) {
      String command = translate(variant, product, lines, -1, "");
      if (command.startsWith("DF")) {
        vary(variant, product, lines, command, tried);
      } else {
        refusals.add(command);
      }
    }
    if (refusals.size() == products.size()
        && refusals.stream().noneMatch(refusal -> refusal.matches(NO_COMMAND))) {
      faults.add(variant.number() + " " + refusals);
    }
  }

  private void vary(
      Variant variant, Product product, List<Line> lines, String command, Set<String> tried) {
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      if (line.value().equals(line.other())
          || !tried.add(product + line.name() + lines.get(i - 1).name())) {
        continue;
      }
      boolean changes = !translate(variant, product, lines, i, line.other()).equals(command);
      (changes ? carried : notCarried).add(variant.number() + " " + line.name());
      for (String bad : line.invalid()) {
        String refusal = translate(variant, product, lines, i, bad);
        if (!refusal.startsWith("line " + (FIRST_LINE + i) + ": " + line.name() + " ")) {
          faults.add(variant.number() + " " + line.with(bad) + ": " + refusal);
        }
      }
    }
  }

  /** The command in hex, or the refusal. */
  private static String translate(
      Variant variant, Product product, List<Line> lines, int changed, String value) {
    String body =
        IntStream.range(0, lines.size())
            .mapToObj(i -> lines.get(i).with(i == changed ? value : lines.get(i).value()))
            .collect(Collectors.joining("\n"));
    Inventory inventory =
        Inventory.of(product, null, null, new Arguments().with(GasInputs.ISSUED, 1L));
    ServiceRequest request;
    try {
      request = ServiceRequest.parse(Requests.around(variant.number(), body), unused -> inventory);
    } catch (UserError refusal) {
      return String.valueOf(refusal.getMessage());
    }
    return HexFormat.of().withUpperCase().formatHex(request.unprotected(DccParties.TEST));
  }
}
