package org.refmeter.bench.scenario;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.RemoteMeter;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.core.Nullable;

/** Someone else's running devices, behind one WAN port. Time is this computer's. */
public final class Site extends Desk {
  /** How long the link is listened to between two looks at something else. */
  static final Duration MOMENT = Duration.ofMillis(100);

  private final RemoteMeter link;
  private final @Nullable BufferedReader operator;
  private final PrintWriter prompts;
  private String line = "";
  private boolean hasOwnCalendar;

  /**
   * @param operator the terminal of a person who can work the devices, if there is one
   */
  Site(
      RemoteMeter link,
      Parties parties,
      Devices devices,
      @Nullable BufferedReader operator,
      PrintWriter prompts,
      Consumer<String> narrator) {
    super(parties, devices, narrator);
    this.link = link;
    this.operator = operator;
    this.prompts = prompts;
    link.outlastRestarts();
    link.onAlert(this::heard);
  }

  /** A message for each line that cannot be played here. */
  List<String> obstaclesTo(Scenario scenario) {
    hasOwnCalendar = scenario.hasStart();
    List<String> obstacles = new ArrayList<>();
    for (Scenario.Chapter chapter : scenario.chapters()) {
      for (Scenario.Numbered step : chapter.steps()) {
        try {
          step.cue().check().accept(this);
        } catch (UserError lack) {
          obstacles.add(
              "%s: line %s: %s: %s"
                  .formatted(scenario.name(), step.line(), step.text(), lack.getMessage()));
        }
      }
    }
    return obstacles;
  }

  void run(Scenario.Numbered step) {
    line = step.text();
    step.cue().attached().accept(this);
  }

  @Override
  void runUntil(long utc) {
    waitFor(Duration.between(Instant.now(), Utc.toInstant(utc)));
  }

  void waitFor(Duration time) {
    say("Waiting until " + Utc.toInstant(now() + time.toSeconds()) + ".");
    listen(time);
  }

  /** Takes in alerts for so long. */
  void listen(Duration time) {
    link.listenFor(time);
  }

  /** An alert may follow the response that caused it, by as long as a response may take. */
  void awaitAlert(int code) {
    Instant end = Instant.now().plus(link.timeoutFor(Product.ESME));
    while (!alerts().contains(code) && Instant.now().isBefore(end)) {
      listen(MOMENT);
    }
  }

  /** A device that restarts, or whose power was cut, is given time to come back. */
  @Override
  Round exchange(String device, byte[] command) {
    link.awaitConnection();
    return super.exchange(device, command);
  }

  void requireOperator() {
    if (operator == null) {
      throw new UserError("it needs the simulated world, or an operator at a terminal");
    }
  }

  void requireFuture(long utc) {
    if (hasOwnCalendar) {
      throw new UserError("it needs the simulated world, whose clock the line \"start\" sets");
    }
    if (utc < now()) {
      throw new UserError("time is real here, and it is already " + Utc.toInstant(now()));
    }
  }

  void askToDoIt() {
    askTo(line);
  }

  void askTo(String action) {
    if (!confirms("Please do this: " + action + ". Is it done?")) {
      throw new UserError("the operator could not do this: " + action);
    }
    say("The operator did this: " + action);
  }

  /** Empty if the operator says that it does. */
  Optional<String> askWhetherItHolds() {
    if (!confirms("Please look: " + line + ". Does it hold?")) {
      return Optional.of("the operator says that it does not hold");
    }
    say("The operator saw this: " + line);
    return Optional.empty();
  }

  private boolean confirms(String question) {
    String answer = "";
    while (!answer.matches("(?i)y|yes|n|no")) {
      prompts.print(UserError.printable("   " + question + " [y/n] "));
      prompts.flush();
      CompletableFuture<String> typed = CompletableFuture.supplyAsync(this::readAnswer);
      while (!typed.isDone()) {
        listen(MOMENT); // A hub drops a client that takes nothing.
      }
      answer = typed.join().strip();
    }
    return answer.matches("(?i)y|yes");
  }

  /** The end of the input is a no. */
  private String readAnswer() {
    try {
      return Objects.requireNonNullElse(Objects.requireNonNull(operator).readLine(), "no");
    } catch (IOException e) {
      return "no";
    }
  }
}
