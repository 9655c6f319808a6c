package org.refmeter.bench.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.refmeter.bench.headend.GasCommands;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.Utc;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.zse.gbz.GbzUseCase;

/** The steps that send a command. */
final class Sending {
  private static final int MINUTE = 60;

  private Sending() {}

  /**
   * @param mustWork false if the next line says what should become of the command
   */
  static Cue send(Words words, Sources sources, boolean mustWork) {
    return command(words, sources, mustWork, true);
  }

  /** Nothing waits for its answer, and no time passes. */
  static Cue post(Words words, Sources sources) {
    return command(words, sources, false, false);
  }

  private static Cue command(Words words, Sources sources, boolean mustWork, boolean waits) {
    Request request = Request.named(words.take("a use case"));
    List<Consumer<Desk>> whenRun = new ArrayList<>();
    List<String> targets = new ArrayList<>();
    List<Consumer<Stage>> ofTheOffer = new ArrayList<>();
    words.options(
        (option, value) -> {
          switch (option) {
            case "--tariff" -> {
              if (request.useCase() instanceof GbzUseCase) {
                request.with(sources.gasTariff(value));
              } else {
                request.with(sources.tariff(value));
              }
            }
            case "--device" -> {
              request.with(option, value);
              whenRun.add(desk -> nameDevice(desk, request, value));
            }
            case "--certificate", "--issuer", "--new-pki" ->
                request.with(option, sources.file(value).toString());
            case "--to" -> targets.add(value);
            case "--device-dir" -> {
              request.check(option);
              whenRun.add(
                  desk ->
                      request.with(
                          option,
                          desk.devices
                              .directoryOf(value)
                              .orElseGet(() -> sources.file(value))
                              .toString()));
            }
            case "--backup" -> {
              if (value.equalsIgnoreCase("latest")) {
                request.check(option);
                whenRun.add(
                    desk ->
                        request.with(
                            option,
                            desk.devices
                                .backupFile(request.useCase().messageCode() == GasCommands.RESTORE)
                                .toString()));
              } else {
                request.with(option, sources.file(value).toString());
              }
            }
            case "--image" -> {
              if (value.equalsIgnoreCase("offered")) {
                ofTheOffer.add(stage -> request.with(option, stage.imageHash()));
              } else {
                request.with(
                    option,
                    value.matches("\\p{XDigit}{64}") ? value : sources.file(value).toString());
              }
            }
            case "--at" -> {
              Words delay = new Words(value);
              if (delay.accept("in")) {
                long seconds = World.duration(delay);
                request.with(option, "never"); // An option that it lacks is a mistake now.
                whenRun.add(
                    desk -> request.with(option, Utc.toInstant(desk.now() + seconds).toString()));
              } else {
                request.with(option, value);
              }
            }
            case "--replace" -> {
              int file = value.indexOf('=') + 1;
              request.with(option, value.substring(0, file) + sources.file(value.substring(file)));
            }
            default -> request.with(option, value);
          }
        });
    UseCase useCase = request.useCase();
    Function<Desk, String> target =
        desk ->
            targets.isEmpty()
                ? desk.devices.targetFor(useCase, usualTarget(useCase))
                : targets.get(targets.size() - 1);
    Step inSimulation =
        stage -> {
          ofTheOffer.forEach(option -> option.accept(stage));
          prepare(stage, request, whenRun);
          if (waits) {
            sendInSimulation(stage, request, target.apply(stage), mustWork);
          } else {
            post(stage, request, target.apply(stage));
          }
        };
    if (!ofTheOffer.isEmpty() || !waits) {
      return Cue.simulated(inSimulation);
    }
    return new Cue(
        inSimulation,
        site -> {
          prepare(site, request, whenRun);
          report(site, titleOf(useCase), send(site, request, target.apply(site)), mustWork);
        },
        site -> site.devices.partiesTo(target.apply(site)));
  }

  private static void prepare(Desk desk, Request request, List<Consumer<Desk>> options) {
    options.forEach(option -> option.accept(desk));
    request.tariff().ifPresent(plan -> plan.notes().forEach(desk::say));
    request.gasTariff().ifPresent(plan -> plan.notes().forEach(desk::say));
  }

  private static Round send(Desk desk, Request request, String target) {
    return desk.send(target, desk.devices.partiesTo(target).build(request));
  }

  /** The ledgers take note of it, and a valve is given time to move. */
  private static void sendInSimulation(
      Stage stage, Request request, String target, boolean mustWork) {
    boolean isGas = target.equalsIgnoreCase(NewHome.GAS);
    long sentAt = stage.now();
    Supplier<Round> sending = () -> send(stage, request, target);
    Round round =
        isGas
            ? stage.gasLedger.send(request, sending)
            : target.equalsIgnoreCase(NewHome.METER)
                ? stage.ledger.send(request, sending)
                : sending.get();
    long slept = stage.now() - sentAt;
    String asleep =
        isGas && slept >= MINUTE ? ", after %s min asleep".formatted(slept / MINUTE) : "";
    report(stage, titleOf(request.useCase()) + asleep, round, mustWork);
    if (isGas) {
      stage.settle(Fuel.GAS);
    }
  }

  private static void post(Stage stage, Request request, String target) {
    stage.simulation.post(stage.devices.partiesTo(target).build(request));
    Ledger ledger = target.equalsIgnoreCase(NewHome.GAS) ? stage.gasLedger : stage.ledger;
    ledger.posted(request.useCase().reference());
    stage.say(titleOf(request.useCase()) + ": posted");
  }

  private static String titleOf(UseCase useCase) {
    return "%-6s %s".formatted(useCase.reference(), Request.titleOf(useCase));
  }

  /** The first that has the use case. */
  private static String usualTarget(UseCase useCase) {
    if (Product.ESME.has(useCase) || useCase == Asn1UseCase.CS03C) {
      return NewHome.METER;
    }
    if (useCase == Asn1UseCase.CS08) {
      return NewHome.KEYPAD;
    }
    if (Product.GSME.has(useCase)) {
      return NewHome.GAS;
    }
    return Product.PROXY.has(useCase)
        ? Devices.PROXY
        : Product.HUB.has(useCase) ? NewHome.HUB : NewHome.METER;
  }

  /** A device of the home can be joined by its name. */
  private static void nameDevice(Desk desk, Request request, String name) {
    if (name.equalsIgnoreCase(Devices.PROXY) || desk.devices.directoryOf(name).isPresent()) {
      KnownDevice device = desk.devices.partiesTo(name).headEnd().device();
      request.with("--device", "%016X".formatted(device.entityId()));
      if (Request.parametersOf(request.useCase()).stream()
          .anyMatch(option -> option.option().equals("--device-type"))) {
        request.with(
            "--device-type",
            device.product() == Product.PROXY ? "gpf" : Names.of(device.product()));
      }
      if (request.useCase() == Asn1UseCase.CS03C) {
        desk.devices
            .directoryOf(name)
            .ifPresent(
                directory ->
                    request.with("--certificate", directory.resolve("device-ka.pem").toString()));
      }
    }
  }

  static Cue replay(boolean mustWork) {
    return Cue.anywhere(desk -> report(desk, "The same bytes again", desk.sendAgain(), mustWork));
  }

  static Round read(Stage stage, EsmeUseCase useCase) {
    Round round = stage.send(stage.parties.build(new Request(useCase)));
    report(stage, "%-6s %s".formatted(useCase, useCase.title()), round, true);
    return round;
  }

  private static void report(Desk desk, String title, Round round, boolean mustWork) {
    boolean done = round.verdict() == Round.Verdict.DONE;
    desk.say(title + ": " + (done ? "done, " + round.protection() : round.summary()));
    if (mustWork && !done) {
      round.answer().forEach(desk::say);
      throw new Unmet(round.summary());
    }
  }
}
