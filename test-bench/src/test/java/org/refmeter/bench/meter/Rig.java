package org.refmeter.bench.meter;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.refmeter.board.esme.Manufacture;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.blocks.BlockTransfer;
import org.refmeter.core.gbcs.blocks.MemoryLink;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.store.MemoryStorage;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.Display;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.port.Storage;
import org.refmeter.sim.board.SimulatedMeter;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.load.ConstantLoad;
import org.refmeter.sim.load.Load;

/** The whole firmware on the simulated board, in memory, with a link for a test to talk on. */
final class Rig {
  long id = 0x0200_0000_0000_0001L;
  Variant variant = Variant.SINGLE;
  GbcsVersion version = GbcsVersion.V3;
  int offsetNumber = 2500;
  Load load = new ConstantLoad(0);
  Cryptography cryptography = new BouncyCastleCryptography();
  SecureElement secureElement;

  final MemoryStorage storage = new MemoryStorage();

  /** What the running meter takes for its storage. */
  Storage medium = storage;

  final MemoryLink meterEnd = new MemoryLink();
  final List<Message> alerts = new ArrayList<>();
  final List<Refusal> refusals = new ArrayList<>();
  SimulatedMeter meter;

  /** If it is not zero, the link goes through a simulated hub and an NCP of this version. */
  int ezspVersion;

  SimulatedHan han;
  Consumer<SimulatedHan> beforePowerUp = network -> {};

  /** Runs the meter until it is idle. */
  Runnable work = () -> meter.settle();

  private final MemoryLink ourEnd = meterEnd.otherEnd();
  private final BlockTransfer transfer =
      new BlockTransfer(ourEnd, Message.MAX_RESPONSE, Message.MAX_RESPONSE);

  static long utc(String instant) {
    return Utc.parse("time", instant);
  }

  static Message parse(byte[] bytes) {
    Message message = new Message();
    assertThat(message.parse(ByteView.of(bytes))).isTrue();
    return message;
  }

  static String textOf(Display display) {
    return new String(display.text, 0, display.textLength, StandardCharsets.US_ASCII);
  }

  void manufacture(Map<AnchorCell, Certificate> anchors) {
    Manufacture factory = new Manufacture(storage, new SystemEntropy(), id, variant, offsetNumber);
    factory.buildTo(version);
    anchors.forEach(factory::trust);
    factory.finish();
  }

  /** Starts on what the store holds. Without a power-down before it, that is after a cut. */
  void powerUp(String instant) {
    Trace trace =
        new Trace() {
          @Override
          public void refused(Refusal refusal) {
            refusals.add(refusal);
          }
        };
    han = ezspVersion == 0 ? null : new SimulatedHan(meterEnd, ezspVersion);
    beforePowerUp.accept(han);
    meter =
        new SimulatedMeter(
            new Store(medium), load, meterEnd, han, trace, secureElement, cryptography);
    meter.powerUp(utc(instant));
    collect();
  }

  void runUntil(String instant) {
    meter.runUntil(utc(instant));
    collect();
  }

  /** Sends a command, in blocks if it is long, and gives the response if there is one. */
  Optional<byte[]> ask(byte[] command) {
    Message message = new Message();
    message.parse(ByteView.of(command));
    transfer.send(message.header, ByteView.of(command), 0);
    return collect();
  }

  /** The same in one frame, however long. */
  Optional<byte[]> askWhole(byte[] command) {
    ourEnd.reply(command, command.length);
    return collect();
  }

  List<Integer> alertCodes() {
    return alerts.stream().map(alert -> alert.payload.u16(9)).toList();
  }

  /** The codes of the alerts since this was last asked, in hex. */
  List<String> takeAlerts() {
    collect();
    List<String> codes = alertCodes().stream().map(code -> String.format("%04X", code)).toList();
    alerts.clear();
    return codes;
  }

  void runFor(long seconds) {
    meter.runUntil(meter.now() + seconds);
    collect();
  }

  /** Goes to a screen, and gives what it shows. */
  Display screen(String screen) {
    assertThat(meter.goTo(screen)).isTrue();
    runFor(1);
    return meter.panel().display();
  }

  Optional<byte[]> collect() {
    Optional<byte[]> response = Optional.empty();
    ByteView received = new ByteView();
    while (true) {
      transfer.flush(0);
      work.run();
      BlockTransfer.Arrival arrival = transfer.receive(received, 0);
      if (arrival == BlockTransfer.Arrival.NOTHING) {
        return response;
      }
      if (arrival == BlockTransfer.Arrival.MESSAGE) {
        Message message = parse(received.toArray());
        if (message.header.kind == Header.ALERT) {
          alerts.add(message);
        } else {
          response = Optional.of(received.toArray());
        }
      }
    }
  }
}
