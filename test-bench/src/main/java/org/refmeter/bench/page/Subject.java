package org.refmeter.bench.page;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.lab.Traffic;
import org.refmeter.board.host.UserError;

/** The home on the bench, or the one device. One thread at a time may use it. */
public abstract class Subject implements AutoCloseable {
  /** The name of the device that the page opens on. An attached one has it, whatever its kind. */
  static final String FIRST = NewHome.METER;

  final Traffic traffic;

  Subject(Traffic traffic) {
    this.traffic = traffic;
  }

  /** Called many times a second. */
  abstract void tick();

  /** The time in the home, as far as it is known. */
  abstract long now();

  /** With the first one first. */
  abstract List<View.Device> devices();

  /** The name of the device with an id, as the list of messages has it. */
  abstract String nameOf(long id, String link);

  /** Empty if the bench has no keys for the device. */
  abstract Optional<Parties> parties(String device);

  abstract View.Face face(String device);

  /** Empty unless it is a meter. */
  abstract Optional<History> history(String device);

  abstract RateCalendar calendar(String device);

  abstract Map<String, Long> counts();

  /** Throws if the bench has no keys. The device's own may have been renewed by someone else. */
  final Parties currentParties(String device) {
    Parties parties =
        parties(device)
            .orElseThrow(
                () -> new UserError("to send, start the bench with --to, --meter and --pki"));
    parties.rereadCertificates();
    return parties;
  }

  Round send(String device, byte[] command) {
    return currentParties(device).send(command);
  }

  /** Empty if the command has been left waiting for a device that sleeps. */
  Optional<Round> send(Order order, Consumer<String> notes) {
    return Optional.of(send(order.target(), order.command(currentParties(order.target()), notes)));
  }

  /** Does what a control of the page says, and gives a few words on what came of it. */
  abstract String control(String line);

  /** What has been done, where a scenario could do it again. */
  Optional<String> scenario() {
    return Optional.empty();
  }

  @Override
  public abstract void close();
}
