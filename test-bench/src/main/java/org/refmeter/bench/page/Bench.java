package org.refmeter.bench.page;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.refmeter.bench.decode.Explainer;
import org.refmeter.bench.headend.UseCases;
import org.refmeter.bench.lab.Forgery;
import org.refmeter.bench.lab.HumanText;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.lab.Traffic;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.scenario.Unmet;
import org.refmeter.bench.tariff.Line;
import org.refmeter.bench.text.Variant;
import org.refmeter.bench.value.Parameter;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.gbcs.usecase.UseCase;

/** Answers the page's questions, and carries out its orders, one at a time. */
final class Bench {
  private static final String HEAD_END = "head end";

  private final Subject subject;
  private boolean closed;

  Bench(Subject subject) {
    this.subject = subject;
  }

  /** With no device named, it is an electricity meter's, with or without keys. */
  static View.Form form() {
    // CS03C is for gas, and can be sent to see it refused.
    return formOf(
        Stream.concat(Product.ESME.useCases(), Stream.of(Asn1UseCase.CS03C)).map(Bench::describe));
  }

  /** In groups. A device that the bench has no keys for has no use cases. */
  synchronized View.Form form(String device) {
    return formOf(
        subject.parties(device).stream()
            .flatMap(parties -> parties.headEnd().device().product().useCases())
            .map(Bench::describe)
            .sorted(Comparator.comparing(View.UseCase::group)));
  }

  private static View.Form formOf(Stream<View.UseCase> useCases) {
    return new View.Form(
        useCases.toList(),
        UseCases.senderNames(),
        Stream.of(Forgery.values()).map(Names::of).toList());
  }

  synchronized void tick() {
    if (!closed) {
      subject.tick();
    }
  }

  /** The plots cover this many seconds. A device that is not there gives way to the first. */
  synchronized View.State state(long seconds, String device) {
    long now = subject.now();
    List<View.Device> devices = subject.devices();
    String open =
        devices.stream().anyMatch(one -> one.name().equals(device)) ? device : Subject.FIRST;
    return new View.State(
        devices.get(0).id(),
        View.time(now),
        devices,
        open,
        subject.face(open),
        subject.history(open).map(history -> history.upTo(now, seconds)).orElse(null),
        subject.calendar(open).week(now),
        subject.traffic.entries().stream().map(this::row).toList(),
        subject.counts());
  }

  synchronized Optional<View.Detail> message(long id) {
    return subject.traffic.entries().stream()
        .filter(entry -> entry.id == id)
        .findAny()
        .map(
            entry ->
                new View.Detail(
                    id,
                    entry.refusal(),
                    entry.fields(explainer(deviceOf(entry))),
                    HumanText.hex(entry.bytes())));
  }

  /** Every message that is kept, oldest first: a heading, its fields, and its bytes on one line. */
  synchronized String messages() {
    Map<String, Explainer> explainers = new HashMap<>();
    StringBuilder text = new StringBuilder();
    for (Traffic.Entry entry : subject.traffic.entries()) {
      View.Row row = row(entry);
      text.append(
          "%s %s, %s to %s\n"
              .formatted(Utc.toInstant(entry.utc), entry.link, row.from(), row.to()));
      if (!entry.refusal().isEmpty()) {
        text.append("Refused: ").append(entry.refusal()).append('\n');
      }
      entry
          .fields(explainers.computeIfAbsent(deviceOf(entry), this::explainer))
          .forEach(field -> text.append(field).append('\n'));
      text.append(HexFormat.of().withUpperCase().formatHex(entry.bytes())).append("\n\n");
    }
    return text.toString();
  }

  synchronized Optional<String> scenario() {
    return subject.scenario();
  }

  synchronized View.Result carryOut(Order order) {
    try {
      if (closed) {
        throw new UserError("the bench has stopped");
      }
      String control = order.control();
      if (control != null) {
        return new View.Result(true, subject.control(control), 0);
      }
      if (subject.devices().stream().noneMatch(device -> device.name().equals(order.target()))) {
        throw new UserError(Line.quote(order.target()) + " is not a device of this home");
      }
      long before = subject.traffic.lastId();
      List<String> notes = new ArrayList<>();
      View.Result result =
          subject
              .send(order, notes::add)
              .map(round -> resultOf(round, before))
              .orElseGet(() -> posted(before));
      return new View.Result(
          result.ok(),
          result.text() + notes.stream().map(note -> "\n" + note).collect(joining()),
          result.message());
    } catch (UserError | Unmet problem) {
      return new View.Result(false, String.valueOf(problem.getMessage()), 0);
    }
  }

  synchronized void close() {
    if (!closed) {
      closed = true;
      subject.close();
    }
  }

  /** With the certificates as they are now, or as they were if they cannot be read. */
  private Explainer explainer(String device) {
    try {
      return new Explainer(subject.currentParties(device).headEnd());
    } catch (UserError noKeys) {
      return subject
          .parties(device)
          .map(Parties::headEnd)
          .map(Explainer::new)
          .orElseGet(Explainer::new);
    }
  }

  private String deviceOf(Traffic.Entry entry) {
    return subject.nameOf(entry.toMeter ? entry.receiver() : entry.sender(), entry.link);
  }

  /** The page opens the response, or else the command that got none. */
  private View.Result resultOf(Round round, long idBefore) {
    byte[] toOpen = round.reply().response().orElse(round.command());
    long id = subject.traffic.find(toOpen, idBefore).map(entry -> entry.id).orElse(0L);
    return new View.Result(
        round.verdict() == Round.Verdict.DONE, Plain.capitalised(round.summary()) + ".", id);
  }

  /** A meter that happened to be awake has answered already. */
  private View.Result posted(long idBefore) {
    List<Traffic.Entry> since =
        subject.traffic.entries().stream()
            .filter(entry -> entry.id > idBefore && entry.link.equals(Traffic.WAN))
            .toList();
    Optional<Traffic.Entry> command = since.stream().filter(entry -> entry.toMeter).findFirst();
    long answer = command.map(Traffic.Entry::answer).orElse(0L);
    long id = answer > 0 ? answer : command.map(entry -> entry.id).orElse(0L);
    if (command.filter(entry -> !entry.refusal().isEmpty()).isPresent()) {
      return new View.Result(
          false, "The gas meter refused it: " + command.get().refusal() + ".", id);
    }
    if (since.stream().anyMatch(entry -> entry.id == answer && entry.reportsFailure())) {
      return new View.Result(false, "The gas meter answered with a failure.", id);
    }
    return new View.Result(
        true,
        answer > 0
            ? "The gas meter did it."
            : "The hub keeps the command until the gas meter wakes.",
        id);
  }

  private View.Row row(Traffic.Entry entry) {
    String device = deviceOf(entry);
    String other =
        switch (entry.link) {
          case Traffic.WAN -> HEAD_END;
          case Traffic.HAN ->
              subject.nameOf(entry.toMeter ? entry.sender() : entry.receiver(), entry.link);
          default -> "client";
        };
    return new View.Row(
        entry.id,
        View.time(entry.utc),
        entry.link,
        entry.toMeter,
        entry.toMeter ? other : device,
        entry.toMeter ? device : other,
        entry.title(),
        entry.refusal(),
        entry.reportsFailure(),
        subject.traffic.waiting(subject.now()).contains(entry),
        entry.answer());
  }

  private static View.UseCase describe(UseCase useCase) {
    String label = Plain.labelOf(useCase);
    return new View.UseCase(
        useCase.reference(),
        Request.titleOf(useCase),
        label,
        Plain.groupOf(label),
        Variant.numbersOf(useCase.reference()),
        Request.parametersOf(useCase).stream().map(Bench::option).toList());
  }

  private static View.Option option(Parameter parameter) {
    return new View.Option(
        parameter.option(),
        parameter.label(),
        parameter.fallback().orElse(""),
        parameter.exampleTexts().stream().findFirst().orElse(""),
        parameter.description(),
        parameter.repeats());
  }
}
