package org.refmeter.bench.scenario;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Consumer;
import org.refmeter.bench.headend.Alert;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Round;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.event.AlertMessage;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.hub.HubEvent;

/**
 * The head end's side of a scenario, which is the same for a simulated home and an attached one.
 */
public abstract class Desk {
  private static final int MAX_ALERTS = 10_000;

  final Parties parties;
  final Devices devices;

  private final Consumer<String> narrator;
  private final Deque<Integer> alerts = new ArrayDeque<>();
  private @Nullable Round lastRound;
  private String lastTarget = NewHome.METER;

  Desk(Parties parties, Devices devices, Consumer<String> narrator) {
    this.parties = parties;
    this.devices = devices;
    this.narrator = narrator;
  }

  /** Lets time pass until then, in seconds since 2000. */
  abstract void runUntil(long utc);

  long now() {
    return parties.now();
  }

  final void say(String line) {
    narrator.accept(UserError.printable(line));
  }

  final Round send(byte[] command) {
    return send(NewHome.METER, command);
  }

  final Round sendAgain() {
    return send(lastTarget, lastRound().command());
  }

  final Round send(String device, byte[] command) {
    lastRound = exchange(device, command);
    lastTarget = device;
    return lastRound;
  }

  Round exchange(String device, byte[] command) {
    return devices.partiesTo(device).send(command);
  }

  final Round lastRound() {
    if (lastRound == null) {
      throw new UserError("nothing has been sent yet");
    }
    return lastRound;
  }

  /** The codes of the alerts that have come in this chapter, less those already expected. */
  final Deque<Integer> alerts() {
    return alerts;
  }

  final void heard(byte[] bytes) {
    Alert.parse(bytes).ifPresent(this::heard);
  }

  private void heard(Alert alert) {
    Message message = new Message();
    // Another head end on the bench may have changed the meter's keys.
    if (!message.parse(alert.bytes()) || !devices.isAuthentic(message)) {
      say("An alert that these keys do not verify: " + alert.name());
      return;
    }
    if (alert.code() == HubEvent.DEVICE_LOG_CHANGED.code()
        || message.header.messageCode == AlertMessage.PROXY_LOG) {
      devices.keepBackup(alert.bytes().toArray());
    }
    if (alerts.size() == MAX_ALERTS) {
      alerts.removeFirst();
    }
    // A future-dated command raises one for each of its instructions.
    if (!Objects.equals(alerts.peekLast(), alert.code())) {
      say("Alert: " + alert.name());
    }
    alerts.add(alert.code());
  }
}
