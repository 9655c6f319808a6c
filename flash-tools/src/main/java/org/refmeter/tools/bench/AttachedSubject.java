package org.refmeter.tools.bench;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.refmeter.board.UserError;
import org.refmeter.board.Utc;
import org.refmeter.core.supply.Supply;
import org.refmeter.core.time.Dates;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.tools.data.AccessResponse;
import org.refmeter.tools.data.Value;
import org.refmeter.tools.lab.Names;
import org.refmeter.tools.lab.Parties;
import org.refmeter.tools.lab.RemoteMeter;
import org.refmeter.tools.lab.Request;
import org.refmeter.tools.lab.Round;
import org.refmeter.tools.lab.Spelling;

/** A meter that runs elsewhere. All that is known of it comes from its responses. */
public final class AttachedSubject extends Subject {
  private final RemoteMeter meter;
  private final Map<String, String> facts = new LinkedHashMap<>();
  private RateCalendar calendar = new RateCalendar();
  private long clockAhead;
  private String problem = "";

  public AttachedSubject(RemoteMeter meter, Parties parties) {
    super(parties, meter.traffic());
    this.meter = meter;
  }

  @Override
  void tick() {
    try {
      if (problem.isEmpty()) {
        meter.listen();
      }
    } catch (UserError lost) {
      problem = lost.getMessage() + ". Start the bench again to go on.";
    }
  }

  @Override
  long now() {
    return meter.now() + clockAhead;
  }

  @Override
  View.Face face() {
    return new View.Face(null, View.facts(facts), problem);
  }

  @Override
  RateCalendar calendar() {
    return calendar;
  }

  @Override
  Round send(byte[] command) {
    Round round = super.send(command);
    EsmeUseCase useCase =
        round.verdict() == Round.Verdict.DONE
            ? EsmeUseCase.withMessageCode(round.response().header.messageCode)
            : null;
    if (useCase != null && round.misfit().isEmpty()) {
      long time = round.response().header.time;
      clockAhead = time > 0 && time < Dates.END_OF_TIME ? time - meter.now() : clockAhead;
      learn(useCase, round.values());
    }
    return round;
  }

  /** It reads only when it is told to, because a meter logs every command. */
  @Override
  String control(String line) {
    if (!line.equals("read")) {
      throw new UserError("only a simulated meter has that control");
    }
    Stream.of("ECS17c", "ECS17b", "ECS82", "ECS45", "ECS24").forEach(this::read);
    read("ECS22b --from " + Utc.toInstant(now() - History.KEPT_SECONDS));
    return "Read the meter.";
  }

  @Override
  public void close() {
    meter.close();
  }

  private void read(String request) {
    Round round = send(parties.build(Request.of(request)));
    if (round.verdict() != Round.Verdict.DONE) {
      throw new UserError(request + ": " + round.summary());
    }
  }

  private void learn(EsmeUseCase useCase, AccessResponse response) {
    Value first = response.value(0);
    switch (useCase) {
      case ECS17b -> facts.put("Import", Spelling.kwh(first.get(0).number()));
      case ECS17c -> {
        facts.put("Power", first.get(0).number() + " W");
        history.addWatts(now(), first.get(0).number());
      }
      case ECS82 -> {
        facts.put("Balance", Spelling.money(first.number(), true));
        history.addBalance(now(), first.number());
      }
      case ECS45 ->
          Stream.of(Supply.State.values())
              .filter(state -> state.code() == first.number())
              .forEach(state -> facts.put("Supply", Names.of(state)));
      case ECS24 -> {
        facts.put("Price", Spelling.pence(first.number(), true));
        calendar = new RateCalendar(response);
      }
      case ECS22b ->
          first
              .elements()
              .forEach(
                  row -> history.addHalfHour(row.get(0).number(), row.get(1).number(), calendar));
      default -> {}
    }
  }
}
