package org.refmeter.tools.meter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.refmeter.board.load.ConstantLoad;
import org.refmeter.core.bytes.ByteReader;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.bytes.Bytes;
import org.refmeter.core.credentials.Role;
import org.refmeter.core.envelope.UseCase;
import org.refmeter.core.message.Message;
import org.refmeter.core.message.MessageWriter;
import org.refmeter.core.meter.Variant;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.store.StoreFault;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.tools.decode.MessageFile;
import org.refmeter.tools.fuzz.Target;
import org.refmeter.tools.headend.Commands;

/** Fuzzes a whole meter through its link, and through its store. */
public final class GbcsTargets {
  /** Replay counters and replaced credentials would soon shut the fuzzer out of an old meter. */
  private static final int INPUTS_PER_METER = 200;

  private static final int STORE_PATCH = 5;

  private final CredulousCryptography keys = new CredulousCryptography();
  private Supplier supplier = new Supplier();
  private int inputs;

  private GbcsTargets() {}

  /** An input is frames, each after its length in two bytes. */
  public static Target envelope() {
    GbcsTargets meter = new GbcsTargets();
    return target(
        meter
            .commands()
            .map(
                command ->
                    new ByteWriter(Message.MAX_COMMAND)
                        .u16(command.length)
                        .bytes(ByteView.of(withZeroMac(command)))
                        .toArray()),
        input -> {
          Rig rig = meter.next(Variant.TWIN);
          ByteReader in = new ByteReader().open(ByteView.of(input));
          while (in.remaining() > 2) {
            int length = Math.min(in.u16(), in.remaining());
            rig.askWhole(in.take(length, new ByteView()).toArray());
          }
          rig.runFor(1);
        });
  }

  /** An input is a message code and a payload, which go in a good envelope. */
  public static Target payload() {
    GbcsTargets meter = new GbcsTargets();
    return target(
        meter
            .commands()
            .map(Rig::parse)
            .map(
                command ->
                    new ByteWriter(Message.MAX_COMMAND)
                        .u16(command.header.messageCode)
                        .bytes(command.payload)
                        .toArray()),
        meter::takePayload);
  }

  /**
   * An input is bytes to overwrite in a stopped meter's journal: an address (3), a count and a
   * value for each run.
   */
  public static Target store() {
    GbcsTargets meter = new GbcsTargets();
    return target(
        Stream.of(new byte[] {0, 0x10, 0x20, 1, 1}, new byte[] {4, 0x10, 0, 9, 0}),
        input -> {
          meter.inputs = 0;
          Rig rig = meter.next(Variant.SINGLE);
          rig.runFor(130);
          for (int i = 0; i + STORE_PATCH <= input.length; i += STORE_PATCH) {
            byte[] run = new byte[input[i + 3] & 0xFF];
            Arrays.fill(run, input[i + 4]);
            rig.storage.write((Bytes.u32(input, i) >> 8) % (1 << 20), run, 0, run.length);
          }
          try {
            rig.powerUp("2026-03-02T00:10Z");
            assertThat(rig.meter.firmware().meter().identity.entityId())
                .as("never a new meter")
                .isEqualTo(rig.id);
          } catch (StoreFault fault) {
            assertThat(fault).hasMessageStartingWith("the store ");
          }
        });
  }

  private void takePayload(byte[] input) {
    if (input.length < 2) {
      return;
    }
    int code = Bytes.u16(input, 0);
    EsmeUseCase dlms = EsmeUseCase.withMessageCode(code);
    Rig rig = next(dlms == null ? Variant.SINGLE : Examples.variantFor(dlms));
    byte[] payload = Arrays.copyOfRange(input, 2, input.length);
    Role sender = dlms == null ? Role.SUPPLIER : Commands.senderOf(dlms);
    // What is not DLMS is tried both ways: signed, and from the broker.
    for (int attempt = dlms == null ? 2 : 1; attempt > 0; attempt--) {
      boolean signed = dlms == null ? attempt == 1 : dlms.is(UseCase.CRITICAL);
      Role role = dlms == null && !signed ? Role.ACCESS_CONTROL_BROKER : sender;
      long counter = ++supplier.counter << (dlms == EsmeUseCase.CS01a ? 32 : 0);
      MessageWriter writer = new MessageWriter(payload.length + 2048);
      writer
          .begin(
              supplier.headEnd.header(
                  role, code, counter, dlms != null && dlms.is(UseCase.ENCRYPTED)))
          .bytes(ByteView.of(payload));
      if (signed) {
        writer.sign(keys);
      } else {
        writer.leaveUnsigned();
      }
      writer.addMac(ByteView.of(new byte[Cryptography.TAG_SIZE]));
      rig.askWhole(writer.written().toArray());
    }
    rig.runFor(2);
  }

  /** The meter for the next input. A new one has lived a little, so that its logs have entries. */
  private Rig next(Variant variant) {
    if (inputs++ % INPUTS_PER_METER == 0) {
      supplier = new Supplier();
      supplier.rig.cryptography = keys;
      supplier.rig.secureElement = keys;
      supplier.install(variant, new ConstantLoad(5000), "2026-03-01T23:59:58Z");
      supplier.rig.runFor(3);
    }
    supplier.rig.alerts.clear();
    supplier.rig.refusals.clear();
    return supplier.rig;
  }

  /** One of each DLMS use case, and the DCC's commands if they are at hand. */
  private Stream<byte[]> commands() {
    Stream<byte[]> ours =
        Stream.of(EsmeUseCase.values())
            .map(useCase -> supplier.command(useCase, Examples.argumentsFor(useCase)));
    File[] references =
        Path.of(System.getProperty("refmeter.shared", "."), "rtds", "messages")
            .toFile()
            .listFiles((directory, name) -> name.matches("CS0.*_COMMAND.hex"));
    return Stream.concat(
        ours,
        Stream.ofNullable(references)
            .flatMap(Stream::of)
            .sorted()
            .map(file -> MessageFile.read(file.toPath())));
  }

  private static byte[] withZeroMac(byte[] command) {
    ByteView mac = Rig.parse(command).mac;
    Arrays.fill(command, mac.offset(), mac.offset() + mac.length(), (byte) 0);
    return command;
  }

  private static Target target(Stream<byte[]> seeds, Consumer<byte[]> taker) {
    return new Target(seeds.toList(), taker);
  }
}
