package org.refmeter.bench.page;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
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
import org.refmeter.bench.text.Variant;
import org.refmeter.bench.value.Parameter;
import org.refmeter.board.host.UserError;

/** Answers the page's questions, and carries out its orders, one at a time. */
final class Bench {
  private final Subject subject;
  private boolean closed;

  Bench(Subject subject) {
    this.subject = subject;
  }

  static View.Form form() {
    return new View.Form(
        Product.ESME
            .useCases()
            .map(
                useCase ->
                    new View.UseCase(
                        useCase.reference(),
                        Request.titleOf(useCase),
                        Variant.numbersOf(useCase.reference()),
                        Request.parametersOf(useCase).stream().map(Bench::option).toList()))
            .toList(),
        UseCases.senderNames(),
        Stream.of(Forgery.values()).map(Names::of).toList());
  }

  synchronized void tick() {
    if (!closed) {
      subject.tick();
    }
  }

  /** The plots cover this many seconds. */
  synchronized View.State state(long seconds) {
    long now = subject.now();
    return new View.State(
        "%016X".formatted(subject.entityId()),
        View.time(now),
        subject.face(),
        subject.history.upTo(now, seconds),
        subject.calendar().week(now),
        subject.traffic.entries().stream().map(Bench::row).toList(),
        subject.counts());
  }

  synchronized Optional<View.Detail> message(long id) {
    return subject.traffic.entries().stream()
        .filter(entry -> entry.id == id)
        .findAny()
        .map(
            entry ->
                new View.Detail(
                    id, entry.refusal(), entry.fields(explainer()), HumanText.hex(entry.bytes())));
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
      long before = subject.traffic.lastId();
      List<String> notes = new ArrayList<>();
      Round round = subject.send(order.command(subject.currentParties(), notes::add));
      return resultOf(round, before, notes);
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
  private Explainer explainer() {
    try {
      return new Explainer(subject.currentParties().headEnd());
    } catch (UserError noKeys) {
      return subject.parties().map(Parties::headEnd).map(Explainer::new).orElseGet(Explainer::new);
    }
  }

  /** The page opens the response, or else the command that got none. */
  private View.Result resultOf(Round round, long idBefore, List<String> notes) {
    byte[] toOpen = round.reply().response().orElse(round.command());
    long id = subject.traffic.find(toOpen, idBefore).map(entry -> entry.id).orElse(0L);
    String summary =
        Character.toUpperCase(round.summary().charAt(0)) + round.summary().substring(1);
    String text = summary + "." + notes.stream().map(note -> "\n" + note).collect(joining());
    return new View.Result(round.verdict() == Round.Verdict.DONE, text, id);
  }

  private static View.Row row(Traffic.Entry entry) {
    return new View.Row(
        entry.id,
        View.time(entry.utc),
        entry.link,
        entry.toMeter,
        entry.title(),
        entry.refusal(),
        entry.reportsFailure());
  }

  private static View.Option option(Parameter parameter) {
    return new View.Option(
        parameter.option(),
        parameter.label(),
        parameter.fallback().orElse(""),
        parameter.description(),
        parameter.repeats());
  }
}
