package org.refmeter.bench.hub;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.refmeter.bench.fuzz.Step;
import org.refmeter.bench.fuzz.Target;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.update.Slots;
import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.hub.log.HanDeviceType;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.store.MemoryStorage;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.port.MessageLink;
import org.refmeter.cosem.hub.HubUseCase;
import org.refmeter.zse.hub.HubHan;
import org.refmeter.zse.hub.HubTunnels;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.FakeRadio;
import org.refmeter.zse.zcl.ZclNode;

/** Fuzzes a hub: the headers that it routes by, its images, its tunnels and its own DLMS. */
public final class HubTarget {
  // A step's kind, in its low two bits. The rest of a payload's picks the use case.
  private static final int FROM_WAN = 0;
  private static final int FROM_ESME = 1;
  private static final int FROM_GAS = 2;
  private static final int PAYLOAD = 3;

  private static final int INPUTS_PER_HUB = 100;
  private static final HubUseCase[] TABLE = HubUseCase.values();
  private static final String KEY = "83FED3407A939723A5C639B26916D505";
  private static final String REQUEST_TUNNEL = "110100 06 FFFF 00 DC05";

  private final Broker broker;
  private final BareHub hub;
  private final byte[] factoryStore;
  private final byte[] frame = new byte[Message.MAX_COMMAND];
  private ZclNode node;
  private HubTunnels tunnels;
  private int inputs;

  private HubTarget(Path directory) throws IOException {
    broker = new Broker(directory);
    hub = broker.hub;
    factoryStore = Files.readAllBytes(directory.resolve("hub/store"));
  }

  public static Target target() throws IOException {
    Path directory = Files.createTempDirectory("hub-target");
    HubTarget target = new HubTarget(directory);
    try (Stream<Path> files = Files.walk(directory)) {
      files.forEach(file -> file.toFile().deleteOnExit());
    }
    return new Target(target.seeds(), target::take);
  }

  private void take(byte[] input) {
    if (inputs++ % INPUTS_PER_HUB == 0) {
      install();
    }
    for (Step step : Step.split(input)) {
      switch (step.kind() & PAYLOAD) {
        case FROM_WAN -> fromWan(step.upTo(frame.length));
        case PAYLOAD -> fromWan(protect(TABLE[(step.kind() >> 2) % TABLE.length], step.upTo(1000)));
        default -> fromHan(step.kind() & PAYLOAD, step.upTo(ApsMessage.MAX_PAYLOAD));
      }
      tunnels.step(1000L * inputs);
      do {
        hub.turnUntilIdle();
      } while (hub.wan.receive(frame) != MessageLink.NO_FRAME);
    }
    broker.send("ECS52");
    hub.alerts.clear();
  }

  /** Its two meters' ids are the kinds of their steps. */
  private void install() {
    hub.storage.write(0, factoryStore, 0, factoryStore.length);
    hub.powerUp();
    Hub state = hub.firmware.hub();
    state.update.start(new MemoryStorage(Slots.SIZE));
    hub.log().add(FROM_ESME, HanDeviceType.ESME, BareHub.bytes(KEY));
    hub.log().add(FROM_GAS, HanDeviceType.GSME, BareHub.bytes(KEY));
    node = new ZclNode(new FakeRadio(), new ZclNode.Owner() {}, new Region(0), new Drops());
    tunnels = new HubTunnels(node, HubHan.ENDPOINT, state.store, hub.firmware.router(), hub.log());
  }

  private void fromWan(byte[] bytes) {
    hub.wan.reply(bytes, bytes.length);
  }

  private void fromHan(long meter, byte[] zcl) {
    ApsMessage message = new ApsMessage().address(meter, ClusterId.TUNNELING, HubHan.ENDPOINT, 1);
    message.secure = true;
    message.payload.set(ByteView.of(zcl));
    node.received(message);
  }

  /**
   * A DLMS payload has the low bytes of its command's counter, after its tag and a byte of flags.
   */
  private byte[] protect(HubUseCase useCase, byte[] payload) {
    long counter = ++broker.counter;
    for (int i = 2; i < Math.min(5, payload.length); i++) {
      payload[i] = (byte) (counter >> (8 * (4 - i)));
    }
    HeadEnd headEnd = broker.headEnd;
    return headEnd.protect(
        headEnd.header(Role.ACCESS_CONTROL_BROKER, useCase.messageCode(), counter, false),
        payload,
        null);
  }

  private Stream<byte[]> seeds() {
    String response = "DF 0902 0000000000000007 08 %016X 08 000000000000000A 00 02006B 01 00 00";
    String command = "DF 0901 0000000000000007 08 000000000000000A 08 %016X 00 02006B 01 00 00";
    String image =
        "F5 %016X 00000001 00000080 00000000 1EF1EE0B"
            + "00".repeat(48)
            + "80000000"
            + "00".repeat(72);
    return Stream.of(
        Step.join(
            Step.of(FROM_GAS, REQUEST_TUNNEL),
            Step.of(FROM_WAN, command.formatted(FROM_GAS)),
            Step.of(FROM_GAS, "010202 0200 01"),
            Step.of(FROM_GAS, "10000B 0100"),
            Step.of(FROM_GAS, "010302 0200 03" + response.formatted(FROM_GAS))),
        Step.join(
            Step.of(FROM_ESME, REQUEST_TUNNEL),
            Step.of(FROM_WAN, command.formatted(FROM_ESME) + "00".repeat(1300)),
            Step.of(FROM_ESME, "010202 0100" + command.formatted(FROM_GAS)),
            Step.of(FROM_ESME, "010303 0100 00")),
        Step.join(Step.of(FROM_WAN, image.formatted(FROM_GAS))),
        Step.join(Step.of(FROM_WAN, image.formatted(Broker.CHF))),
        payload(HubUseCase.CCS01, "--device 0200000000000003 --install-code " + KEY),
        payload(HubUseCase.CCS02, "--device 0200000000000003"),
        payload(HubUseCase.CCS03, "--pan-id 02000000000000B3 --restore 0200000000000004=" + KEY),
        payload(HubUseCase.CCS07, ""),
        payload(HubUseCase.ECS35c, ""));
  }

  private byte[] payload(HubUseCase useCase, String options) {
    byte[] command = broker.build((useCase.name() + " " + options).strip());
    return Step.join(
        new Step(
            (List.of(TABLE).indexOf(useCase) << 2) | PAYLOAD,
            BareHub.parse(command).payload.toArray()));
  }
}
