package org.refmeter.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.headend.Options;
import org.refmeter.bench.headend.UseCases;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.text.Spelling;
import org.refmeter.bench.text.Variant;
import org.refmeter.core.electricity.ControllerEvent;
import org.refmeter.core.electricity.Esme;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.event.Event;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.cosem.esme.EsmeObject;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.cosem.hub.HubUseCase;

/** The manual's tables are the code's. */
class ManualTest {
  @Test
  void useCases() throws IOException {
    assertUseCases("| Use case | Code |", EsmeUseCase.values());
    assertUseCases("| Hub's use case | Code |", HubUseCase.values());
    assertTable(
        "use-cases.md",
        "| Gas use case | Code |",
        UseCases.all()
            .filter(useCase -> useCase.reference().matches("GCS.*|CS01b|CS1[01].*"))
            .sorted(Comparator.comparing(UseCase::reference))
            .map(
                useCase ->
                    row(
                        useCase.reference(),
                        hex(useCase.messageCode()),
                        Variant.numbersOf(useCase.reference()),
                        Request.titleOf(useCase),
                        !Product.PROXY.has(useCase)
                            ? "meter"
                            : Product.GSME.has(useCase) ? "either" : "proxy",
                        sendersOf(useCase),
                        optionsOf(useCase))));
  }

  private static void assertUseCases(String heading, UseCase[] table) throws IOException {
    assertTable(
        "use-cases.md",
        heading,
        Stream.of(table)
            .map(
                useCase ->
                    row(
                        useCase.reference(),
                        hex(useCase.messageCode()),
                        Variant.numbersOf(useCase.reference()),
                        Request.titleOf(useCase),
                        sendersOf(useCase),
                        optionsOf(useCase))));
  }

  @Test
  void serviceRequests() throws IOException {
    assertTable(
        "duis.md",
        "| Variant | Element |",
        Variant.ALL.stream()
            .map(
                variant ->
                    row(
                        variant.number(),
                        "`" + variant.element() + "`",
                        variant.useCases().isEmpty()
                            ? "none: it is for the DCC itself"
                            : String.join(", ", variant.useCases()))));
  }

  @Test
  void options() throws IOException {
    assertTable(
        "use-cases.md",
        "| Option | Default |",
        Options.all().stream()
            .map(
                option ->
                    row(
                        "`" + option.option() + " " + option.label() + "`",
                        option.fallback().map(text -> text.isEmpty() ? "none" : text).orElse(""),
                        option.description(),
                        option.exampleTexts().stream()
                            .map(text -> "`" + text + "`")
                            .collect(Collectors.joining(" ")))));
  }

  @Test
  void events() throws IOException {
    assertTable(
        "events.md",
        "| Code | Event |",
        Stream.of(Esme.KIND.events())
            .sorted(Comparator.comparingInt(Event::code))
            .map(
                event ->
                    row(hex(event.code()), words(event.name()), logOf(event), recipientOf(event))));
  }

  @Test
  void objects() throws IOException {
    assertTable(
        "objects.md",
        "| OBIS code | Class |",
        Stream.of(EsmeObject.values())
            .filter(object -> object.sources() == 0)
            .sorted(Comparator.comparingLong(EsmeObject::obis))
            .map(
                object ->
                    row(
                        "`" + Spelling.obis(object.obis()) + "`",
                        String.valueOf(object.classId()),
                        object.smetsName())));
  }

  private static String sendersOf(UseCase useCase) {
    return Stream.of(Role.values())
        .filter(role -> (useCase.roles() & role.bit()) != 0)
        .map(role -> role == Role.ACCESS_CONTROL_BROKER ? "broker" : words(role.name()))
        .collect(Collectors.joining(", "));
  }

  private static String optionsOf(UseCase useCase) {
    return UseCases.parametersOf(useCase).stream()
        .map(option -> "`" + option.option() + "`")
        .collect(Collectors.joining(" "));
  }

  private static String logOf(Event event) {
    if (event.has(Event.SECURITY_LOG)) {
      return "security";
    }
    return event.has(Event.POWER_LOG) ? "power" : event.has(Event.EVENT_LOG) ? "event" : "";
  }

  private static String recipientOf(Event event) {
    return !event.has(Event.ALERT)
        ? ""
        : event.has(Event.NETWORK)
            ? "network operator"
            : event.has(Event.ALSO_NETWORK)
                ? "supplier and network operator"
                : event.has(Event.ALSO_LOAD_CONTROLLER)
                    ? "supplier and load controller"
                    : event == ControllerEvent.NOT_SUPPORTED ? "the command's sender" : "supplier";
  }

  private static String words(String name) {
    return name.toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static String hex(int code) {
    return String.format("0x%04X", code);
  }

  private static String row(String... cells) {
    return Stream.of(cells)
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static void assertTable(String name, String heading, Stream<String> rows)
      throws IOException {
    Path page = Path.of(System.getProperty("refmeter.root"), "docs", name);
    String text = Files.readString(page);
    int start = text.indexOf("---|\n", text.indexOf(heading)) + "---|\n".length();
    String current =
        text.substring(0, start)
            + rows.collect(Collectors.joining())
            + text.substring(text.indexOf("\n\n", start) + 1);
    if (Boolean.getBoolean("refmeter.rewriteManual")) {
      Files.writeString(page, current);
    }
    assertThat(Files.readString(page))
        .as("run with -Drefmeter.rewriteManual=true to bring it up to date")
        .isEqualTo(current);
  }
}
