package org.refmeter.bench.meter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.refmeter.bench.data.AccessResponse;
import org.refmeter.bench.fuzz.Step;
import org.refmeter.bench.fuzz.Target;
import org.refmeter.bench.headend.UseCases;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.gbcs.blocks.BlockTransfer;
import org.refmeter.core.gbcs.blocks.MemoryLink;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.port.MessageLink;
import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.cosem.xdlms.AccessRequest;
import org.refmeter.sim.load.ConstantLoad;

/** Fuzzes a whole meter through its link, before the MAC and behind it. */
public final class GbcsTargets {
  private static final String START = "2026-03-01T23:59:58Z";

  /** Enough to reach the end of the first entry in any table. */
  private static final int VALUES_PER_ITEM = 12;

  private Supplier supplier;
  private FuzzedMeter meter;
  private GbcsVersion version = GbcsVersion.V3;
  private int inputs;

  private GbcsTargets() {}

  /** With real cryptography. An input is one frame, and only what the broker protected may run. */
  public static Target forgery() {
    Supplier supplier = new Supplier();
    RegionWatch watch = new RegionWatch(supplier.rig);
    supplier.install(new ConstantLoad(0), START);
    List<byte[]> genuine =
        Stream.of(EsmeUseCase.ECS04a, EsmeUseCase.ECS10, EsmeUseCase.ECS17b, EsmeUseCase.CS01a)
            .map(useCase -> supplier.command(useCase, Examples.argumentsFor(useCase)))
            .toList();
    List<String> meanings = genuine.stream().map(GbcsTargets::meaningOf).toList();
    return new Target(
        genuine,
        input -> {
          watch.takeChanges();
          if (supplier.rig.askWhole(input).isPresent()) {
            assertThat(meaningOf(input)).isIn(meanings);
          } else {
            assertThat(watch.takeChanges()).isEmpty();
          }
          supplier.rig.alerts.clear();
          supplier.rig.refusals.clear();
        });
  }

  /** A step is a frame: a whole command, or a block of one. */
  public static Target envelope() {
    GbcsTargets target = new GbcsTargets();
    return new Target(
        commands().map(GbcsTargets::withZeroMac).map(GbcsTargets::inFrames),
        input -> {
          FuzzedMeter meter = target.next(Variant.TWIN);
          Step.split(input).forEach(step -> meter.ask(step.bytes()));
          meter.assertStillAnswers();
        });
  }

  /** A step is a DLMS payload, which goes in a good envelope. Its kind picks the use case. */
  public static Target payload() {
    List<EsmeUseCase> table = List.of(EsmeUseCase.values());
    List<byte[]> seeds = new ArrayList<>();
    for (Message command : commands().map(Rig::parse).toList()) {
      int kind = table.indexOf(EsmeUseCase.withMessageCode(command.header.messageCode));
      withExtremes(command.payload.toArray())
          .forEach(payload -> seeds.add(Step.join(new Step(kind, payload))));
    }
    Map<String, GbcsTargets> targets = new HashMap<>();
    return new Target(
        seeds,
        input -> {
          for (Step step : Step.split(input)) {
            EsmeUseCase useCase = table.get(step.kind() % table.size());
            Variant variant = Examples.variantFor(useCase);
            GbcsTargets target =
                targets.computeIfAbsent(
                    variant + " " + Examples.versionFor(useCase), absent -> new GbcsTargets());
            target.version = Examples.versionFor(useCase);
            FuzzedMeter meter = target.next(variant);
            target.send(useCase, step.bytes());
            meter.assertStillAnswers();
          }
        });
  }

  /** A command of each DLMS use case, and its response. */
  public static Stream<byte[]> messages() {
    GbcsTargets target = new GbcsTargets();
    FuzzedMeter meter = target.next(Variant.TWIN);
    return target
        .commands()
        .map(GbcsTargets::withZeroMac)
        .flatMap(command -> Stream.concat(Stream.of(command), meter.ask(command).stream()));
  }

  private void send(EsmeUseCase useCase, byte[] payload) {
    long counter = ++supplier.counter << (useCase.is(UseCase.TOP_UP) ? 32 : 0);
    Header header =
        supplier.headEnd.header(
            UseCases.senderOf(useCase),
            useCase.messageCode(),
            counter,
            useCase.is(UseCase.ENCRYPTED));
    meter
        .ask(header, payload, useCase.is(UseCase.CRITICAL))
        .map(Rig::parse)
        .ifPresent(response -> assertThat(AccessResponse.parse(response.payload)).isPresent());
  }

  /** The meter for the next input. A new one has lived a little, so that its logs have entries. */
  private FuzzedMeter next(Variant variant) {
    if (inputs++ % FuzzedMeter.INPUTS_PER_METER == 0) {
      supplier = new Supplier();
      supplier.rig.version = version;
      meter = new FuzzedMeter(supplier.rig);
      supplier.install(variant, new ConstantLoad(5000), START).rig.runFor(3);
    }
    for (Role role : Role.values()) {
      supplier.rig.meter.firmware().meter().counters.startFrom(0, role, true, true);
    }
    return meter;
  }

  private static Stream<byte[]> commands() {
    Supplier sender = new Supplier();
    return Stream.of(EsmeUseCase.values())
        .map(useCase -> sender.command(useCase, Examples.argumentsFor(useCase)));
  }

  /**
   * A payload, and it with each value in turn all zeros or all ones, which mutation seldom hits.
   */
  private static List<byte[]> withExtremes(byte[] payload) {
    List<byte[]> payloads = new ArrayList<>(List.of(payload));
    AccessRequest request = new AccessRequest();
    request.parse(ByteView.of(payload));
    for (int item = 0; item < request.count(); item++) {
      AxdrReader data = new AxdrReader().open(request.item(item).data);
      for (int left = VALUES_PER_ITEM; left > 0 && data.hasMore(); left--) {
        data.next();
        ByteView value = data.value();
        for (int filler = 0; filler <= 0xFF && !value.isEmpty(); filler += 0xFF) {
          byte[] copy = payload.clone();
          Arrays.fill(copy, value.offset(), value.offset() + value.length(), (byte) filler);
          payloads.add(copy);
        }
      }
    }
    return payloads;
  }

  private static byte[] inFrames(byte[] command) {
    MemoryLink link = new MemoryLink();
    BlockTransfer transfer = new BlockTransfer(link, Block.MAX_FRAME, Message.MAX_COMMAND);
    transfer.send(Rig.parse(command).header, ByteView.of(command), 0);
    transfer.flush(0);
    List<Step> steps = new ArrayList<>();
    byte[] frame = new byte[Block.MAX_FRAME];
    for (int length; (length = link.otherEnd().receive(frame)) != MessageLink.NO_FRAME; ) {
      steps.add(new Step(0, Arrays.copyOf(frame, length)));
    }
    return Step.join(steps);
  }

  private static String meaningOf(byte[] command) {
    Message message = Rig.parse(command);
    ByteWriter out = new ByteWriter(command.length);
    message.header.write(out);
    return HexFormat.of().formatHex(out.bytes(message.payload).toArray());
  }

  private static byte[] withZeroMac(byte[] command) {
    ByteView mac = Rig.parse(command).mac;
    Arrays.fill(command, mac.offset(), mac.offset() + mac.length(), (byte) 0);
    return command;
  }
}
