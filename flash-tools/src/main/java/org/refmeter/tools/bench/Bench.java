package org.refmeter.tools.bench;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.refmeter.board.UserError;
import org.refmeter.tools.headend.Parameter;
import org.refmeter.tools.lab.Forgery;
import org.refmeter.tools.lab.Names;
import org.refmeter.tools.lab.Request;
import org.refmeter.tools.lab.Round;
import org.refmeter.tools.lab.Spelling;
import org.refmeter.tools.lab.Traffic;
import org.refmeter.tools.lab.UseCases;
import org.refmeter.tools.scenario.Unmet;

/** Answers the page's questions, and carries out its orders, one at a time. */
final class Bench {
  private final Subject subject;
  private boolean closed;

  Bench(Subject subject) {
    this.subject = subject;
  }

  static View.Form form() {
    return new View.Form(
        UseCases.all()
            .map(
                useCase ->
                    new View.UseCase(
                        useCase.reference(),
                        UseCases.titleOf(useCase),
                        UseCases.parametersOf(useCase).stream().map(Bench::option).toList()))
            .toList(),
        Request.parties(),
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
        "%016X".formatted(subject.parties.headEnd().device().entityId()),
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
                    id,
                    entry.refusal(),
                    entry.fields(subject.parties.headEnd()),
                    Spelling.hex(entry.bytes())));
  }

  synchronized View.Result carryOut(Order order) {
    try {
      if (closed) {
        throw new UserError("the bench has stopped");
      }
      String control = order.control();
      return control != null
          ? new View.Result(true, subject.control(control), 0)
          : resultOf(subject.send(order.command(subject.parties)));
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

  /** The page opens the response, or else the command that got none. */
  private View.Result resultOf(Round round) {
    byte[] toOpen = round.reply().response().orElse(round.command());
    long id =
        subject.traffic.entries().stream()
            .filter(entry -> Arrays.equals(entry.bytes(), toOpen))
            .mapToLong(entry -> entry.id)
            .max()
            .orElse(0);
    String summary =
        Character.toUpperCase(round.summary().charAt(0)) + round.summary().substring(1);
    return new View.Result(round.verdict() == Round.Verdict.DONE, summary + ".", id);
  }

  private static View.Row row(Traffic.Entry entry) {
    return new View.Row(
        entry.id, View.time(entry.utc), entry.link, entry.toMeter, entry.title(), entry.refusal());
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
