package org.refmeter.bench.page;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.RemoteMeter;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.lab.TapClient;
import org.refmeter.bench.lab.Traffic;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.scenario.Keypad;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.board.tap.Glance;
import org.refmeter.core.Nullable;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.cosem.esme.EsmeUseCase;

/** A meter that runs elsewhere. It is known by its responses, by its trace tap, or by both. */
public final class AttachedSubject extends Subject {
  private static final String PRESS = "press ";

  private final @Nullable RemoteMeter wan;
  private final @Nullable TapClient tap;
  private final @Nullable Parties parties;
  private final History history = new History("Wh");
  private final Readings readings = new Readings(history);
  private long clockAhead;
  private String fault = "";

  /** There must be a WAN or a tap. A WAN comes with parties, and must watch through any tap. */
  public AttachedSubject(
      @Nullable RemoteMeter wan, @Nullable TapClient tap, @Nullable Parties parties) {
    super(tap != null ? tap.traffic() : Objects.requireNonNull(wan).traffic());
    this.wan = wan;
    this.tap = tap;
    this.parties = parties;
    if (wan != null) {
      wan.outlastRestarts();
    }
  }

  @Override
  void tick() {
    try {
      if (wan != null && fault.isEmpty()) {
        wan.listen();
      }
      if (tap != null && fault.isEmpty()) {
        tap.listen();
        sample(tap);
      }
    } catch (UserError wrongPeer) {
      fault = wrongPeer.getMessage() + ". Start the bench again to go on.";
    }
  }

  @Override
  List<View.Device> devices() {
    long id =
        tap != null
            ? tap.entityId()
            : Objects.requireNonNull(parties).headEnd().device().entityId();
    boolean isHeard = problem().isEmpty();
    return List.of(
        new View.Device(
            FIRST,
            Plain.nameOf(product()),
            View.id(id),
            isHeard ? "attached" : "not heard",
            isHeard,
            List.of(),
            null));
  }

  @Override
  String nameOf(long id, String link) {
    return link.equals(Traffic.WAN) || id == Traffic.WATCHED ? FIRST : View.id(id);
  }

  @Override
  Optional<History> history(String device) {
    return Optional.of(history)
        .filter(kept -> product() == Product.ESME || product() == Product.GSME);
  }

  @Override
  long now() {
    return tap != null ? tap.now() : Utc.of(Instant.now()) + clockAhead;
  }

  @Override
  Optional<Parties> parties(String device) {
    return Optional.ofNullable(parties);
  }

  @Override
  View.Face face(String device) {
    View.Attachment attachment = new View.Attachment(note(), wan != null, problem());
    if (tap == null) {
      return new View.Face(readings.facts(), null, List.of(), null, attachment);
    }
    if (tap.hub().isPresent()) {
      return new View.Face(
          View.facts(tap.hub().get()), null, View.facts(tap.home()), null, attachment);
    }
    Glance glance = tap.glance();
    View.Panel panel = View.panel(glance.display, tap.takesKeys(), false);
    if (tap.device().isAccessory()) {
      return new View.Face(
          List.of(),
          tap.device() == StoredDevice.PPMID ? panel : null,
          List.of(),
          null,
          attachment);
    }
    return new View.Face(
        View.facts(glance, glance.locked), panel, View.facts(tap.home()), null, attachment);
  }

  @Override
  RateCalendar calendar(String device) {
    return readings.calendar();
  }

  @Override
  Map<String, Long> counts() {
    return tap != null ? tap.counts() : Objects.requireNonNull(wan).counts();
  }

  @Override
  Round send(String device, byte[] command) {
    Round round = super.send(device, command);
    EsmeUseCase useCase =
        round.verdict() == Round.Verdict.DONE
            ? EsmeUseCase.withMessageCode(round.response().header.messageCode)
            : null;
    if (useCase != null && round.misfit().isEmpty()) {
      long time = round.response().header.time;
      clockAhead = time > 0 && time < Dates.END_OF_TIME ? time - Utc.of(Instant.now()) : clockAhead;
      readings.learn(now(), useCase, round.values());
    }
    return round;
  }

  /** It reads only when it is told to, because a meter logs every command. */
  @Override
  String control(String line) {
    if (tap != null && line.startsWith(PRESS)) {
      Keypad.keys(line.substring(PRESS.length())).forEach(tap::press);
      return "";
    }
    if (!line.equals("read")) {
      throw new UserError("only a simulated meter has that control");
    }
    Readings.PRESENT.forEach(this::read);
    read(Readings.profileRequest(now())); // Only now is the meter's own time known.
    return "Read the meter.";
  }

  @Override
  public void close() {
    if (wan != null) {
      wan.close();
    }
    if (tap != null) {
      tap.close();
    }
  }

  private void read(String request) {
    Round round = send(FIRST, currentParties(FIRST).build(Request.of(request)));
    if (round.verdict() != Round.Verdict.DONE) {
      throw new UserError(request + ": " + round.summary());
    }
  }

  private void sample(TapClient from) {
    if (from.isHeard() && from.hub().isEmpty() && !from.glance().locked) {
      if (!from.glance().isGas) {
        history.addWatts(now(), from.glance().watts);
      }
      history.addBalance(now(), from.glance().balance);
    } else {
      history.loseSight();
    }
  }

  private Product product() {
    if (parties != null) {
      return parties.headEnd().device().product();
    }
    return Product.of(Objects.requireNonNull(tap).device());
  }

  private String note() {
    if (tap == null) {
      return "This page knows only what the meter has answered. A Refmeter shows more with --tap.";
    }
    if (tap.glance().locked) {
      return "The privacy PIN is set, so the tap shows no messages until it is entered.";
    }
    return wan == null
        ? "Watched through its tap. To send commands, start the bench with --to as well."
        : "Watched through its tap. The profile and the calendar come from reading it.";
  }

  private String problem() {
    if (!fault.isEmpty()) {
      return fault;
    }
    if (wan != null && !wan.isConnected()) {
      return "The connection to the meter is lost. The bench keeps trying.";
    }
    return tap == null || tap.isHeard()
        ? ""
        : "The tap is silent: the meter is down or busy, or another bench has it.";
  }
}
