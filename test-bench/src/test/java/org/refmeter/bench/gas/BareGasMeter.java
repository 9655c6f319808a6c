package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.refmeter.bench.hub.BareHub;
import org.refmeter.board.factory.DeviceManufacture;
import org.refmeter.board.gsme.GasFirmware;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.host.Utc;
import org.refmeter.core.gas.Gsme;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gas.port.Battery;
import org.refmeter.core.gas.port.GasBoard;
import org.refmeter.core.gas.port.GasFlow;
import org.refmeter.core.gas.port.GasSensors;
import org.refmeter.core.gas.port.Valve;
import org.refmeter.core.gbcs.blocks.BlockTransfer;
import org.refmeter.core.gbcs.blocks.MemoryLink;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.store.MemoryStorage;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.Display;
import org.refmeter.core.port.HubTime;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.Panel;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.port.TamperSensors;
import org.refmeter.zse.gsme.han.GasLink;

/** A gas meter's firmware on a board with no drivers. A test plays every part. */
final class BareGasMeter implements GasBoard {
  static final long ID = 0x00DB1234567890A1L;

  final List<Message> alerts = new ArrayList<>();
  final List<Message> responses = new ArrayList<>();

  /** The bytes of both, in order. */
  final List<byte[]> sent = new ArrayList<>();

  final Display shown = new Display();
  MemoryStorage storage = new MemoryStorage();
  SecureElement keys;
  Cryptography cryptography = new BouncyCastleCryptography();
  Consumer<Runnable> around = Runnable::run;
  GasFirmware firmware;
  GasMeter state;
  long utcAtZero;
  long hubIsAheadBy;
  long litresWaiting;
  int sensors;
  int tampers;
  int batteryPercent = 100;
  boolean valveIsOpen;

  /** Null for a meter with no radio. */
  ScriptedHub hub;

  /** Whether a command wakes the meter, as its key would. */
  boolean isRoused = true;

  private GasLink han;
  private MemoryLink link;
  private BlockTransfer transfer;
  private long millis;
  private int key = Panel.NO_KEY;

  BareGasMeter(String time, SecureElement keys, Function<AnchorCell, Certificate> anchors) {
    this.keys = keys;
    utcAtZero = Utc.parse("", time);
    DeviceManufacture factory =
        new DeviceManufacture(Gsme.KIND, storage, new SystemEntropy(), ID, 0);
    for (AnchorCell cell : Gsme.KIND.cells()) {
      if (anchors.apply(cell) != null) {
        factory.trust(cell, anchors.apply(cell));
      }
    }
    factory.finish();
    powerUp();
  }

  /** Whatever was running loses its power with no warning. */
  void powerUp() {
    link = new MemoryLink();
    transfer = new BlockTransfer(link.otherEnd(), Message.MAX_RESPONSE, Message.MAX_COMMAND);
    Store store = new Store(storage);
    han = hub == null ? null : new GasLink(store, hub.radio, new Drops());
    firmware = new GasFirmware(store, this, han, keys, cryptography, Trace.NONE);
    state = firmware.meter();
    store.open();
    firmware.start();
    settle();
  }

  ScriptedHub fitRadio() {
    hub = new ScriptedHub(this);
    powerUp();
    return hub;
  }

  /** The loop is turned only when it has asked to be. */
  void sleep(long seconds) {
    for (long end = millis + 1000 * seconds; millis < end; ) {
      assertThat(firmware.wakeAt()).isGreaterThan(millis);
      millis = Math.min(end, firmware.wakeAt());
      settle();
    }
  }

  long now() {
    return utcAtZero + millis / 1000;
  }

  /** So much gas is wanted in so many seconds. It flows only if the valve is open. */
  void burn(long litres, long seconds) {
    litresWaiting += valveIsOpen ? litres : 0;
    millis += 1000 * seconds;
    settle();
  }

  void burnUntil(String time, long litresInAHalfHour) {
    for (long end = Utc.parse("", time); now() < end; ) {
      burn(litresInAHalfHour, Math.min(end - now(), 1800 - now() % 1800));
    }
  }

  Optional<Message> press(int pressed) {
    key = pressed;
    return settle();
  }

  /** Goes to the screen with this label, and gives its text. */
  String look(String label) {
    for (int presses = 0; presses == 0 || !shown.label.equals(label); presses++) {
      assertThat(presses).as("presses to reach %s", label).isLessThan(100);
      press(Panel.NEXT);
    }
    return new String(shown.text, 0, shown.textLength, StandardCharsets.US_ASCII);
  }

  void select(String label, String digits) {
    look(label);
    digits.chars().forEach(digit -> press(digit - '0'));
    press(Panel.SELECT);
  }

  /** The codes of the alerts since this was last asked. */
  List<Integer> takeAlerts() {
    List<Integer> codes = alerts.stream().map(alert -> alert.payload.u16(3)).toList();
    alerts.clear();
    return codes;
  }

  /** Empty if the meter gives no response. */
  Optional<Message> ask(byte[] command) {
    transfer.send(BareHub.parse(command).header, ByteView.of(command), millis);
    if (isRoused) {
      firmware.wakeRadio();
    }
    return settle();
  }

  /** Runs until nothing more comes. Returns the last response, if there was one. */
  Optional<Message> settle() {
    Optional<Message> response = Optional.empty();
    ByteView received = new ByteView();
    for (boolean more = true; more; ) {
      transfer.flush(millis);
      if (hub != null) {
        hub.serve(link);
      }
      do {
        around.accept(this::turnUntilIdle);
      } while (hub != null && hub.serve(link));
      BlockTransfer.Arrival arrival = transfer.receive(received, millis);
      more = arrival != BlockTransfer.Arrival.NOTHING;
      Message message =
          arrival == BlockTransfer.Arrival.MESSAGE ? BareHub.parse(received.toArray()) : null;
      if (message != null) {
        sent.add(received.toArray());
      }
      if (message != null && message.header.kind == Header.ALERT) {
        alerts.add(message);
      } else if (message != null) {
        responses.add(message);
        response = Optional.of(message);
      }
    }
    return response;
  }

  private void turnUntilIdle() {
    for (int idle = 0; idle < (hub == null ? 3 : 1); ) {
      idle = firmware.turn() ? 0 : idle + 1;
    }
  }

  @Override
  public MonotonicClock monotonicClock() {
    return () -> millis;
  }

  @Override
  public RealTimeClock realTimeClock() {
    return new RealTimeClock() {
      @Override
      public long read() {
        return now();
      }

      @Override
      public void set(long utc) {
        hubIsAheadBy -= utc - now();
        utcAtZero += utc - now();
      }
    };
  }

  @Override
  public HubTime hubTime() {
    return han != null
        ? han.time()
        : new HubTime() {
          @Override
          public void request() {}

          @Override
          public long answer() {
            return now() + hubIsAheadBy;
          }
        };
  }

  @Override
  public MessageLink link() {
    return han == null ? link : han.link();
  }

  @Override
  public TamperSensors tamperSensors() {
    return () -> tampers;
  }

  @Override
  public Panel panel() {
    return new Panel() {
      @Override
      public int key() {
        int pressed = key;
        key = NO_KEY;
        return pressed;
      }

      @Override
      public void show(Display display) {
        shown.label = display.label;
        shown.number = display.number;
        shown.alarm = display.alarm;
        shown.textLength = display.textLength;
        System.arraycopy(display.text, 0, shown.text, 0, display.textLength);
      }
    };
  }

  @Override
  public GasFlow flow() {
    return () -> {
      long litres = litresWaiting;
      litresWaiting = 0;
      return litres;
    };
  }

  @Override
  public Valve valve() {
    return open -> valveIsOpen = open;
  }

  @Override
  public Battery battery() {
    return new Battery() {
      @Override
      public int percentLeft() {
        return batteryPercent;
      }

      @Override
      public int daysLeft() {
        return 50 * batteryPercent;
      }

      @Override
      public void reset() {
        batteryPercent = 100;
      }
    };
  }

  @Override
  public GasSensors gasSensors() {
    return () -> sensors;
  }
}
