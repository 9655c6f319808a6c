package org.refmeter.zse.hub;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.refmeter.core.electricity.meter.BareBoard;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.hub.images.ImageTransfer;
import org.refmeter.core.hub.images.ImageTransfer.Verdict;
import org.refmeter.core.hub.log.HanDeviceType;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.store.MemoryStorage;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;
import org.refmeter.zse.gpf.BareProxy;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.FakeRadio;
import org.refmeter.zse.zcl.Reporting;
import org.refmeter.zse.zcl.ZclNode;

/** An image's way from the WAN to another maker's meter (GBCS 11.2.1), in frames spelt by hand. */
class ImageServerTest {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final long METER = 1;
  private static final long NEIGHBOUR = 2;
  private static final long DISPLAY = 3;
  private static final long KEYPAD = 4;
  private static final long GAS = 5;

  /** Manufacturer 0x1234, image type 0x0056. */
  private static final String PRODUCT = "34125600";

  private final MemoryStorage storage = new MemoryStorage(12 << 20);
  private final BareBoard board = new BareBoard(0, 0);
  private final List<String> sent = new ArrayList<>();
  private Hub hub;
  private ZclNode node;
  private ImageServer server;

  @BeforeEach
  void admitThreeDevices() {
    wire().format(new Random(1)::nextBytes);
    admit(METER, HanDeviceType.ESME);
    admit(NEIGHBOUR, HanDeviceType.ESME);
    admit(DISPLAY, HanDeviceType.IHD);
  }

  @Test
  void theMeterIsToldUntilItAsksAndGetsEveryByteAfterACut() {
    byte[] file = file(7, 20_000, false);
    assertThat(deliver(METER, file)).isEqualTo(Verdict.STORED);
    wire().open();
    server.step(0);
    server.step(299_999);
    server.step(300_000);
    assertThat(sent)
        .hasSize(2)
        .allMatch(frame -> frame.endsWith("00" + "0364" + PRODUCT + "07000000"));

    assertThat(query(METER)).isEqualTo("02" + "00" + PRODUCT + "07000000" + "204E0000");
    assertThat(server.step(900_000)).isFalse();
    StringBuilder fetched = new StringBuilder();
    while (fetched.length() < 2 * file.length) {
      fetched.append(block(7, fetched.length() / 2).substring(2 * 15));
    }
    assertThat(fetched.toString()).isEqualTo(HEX.formatHex(file));
    assertThat(ask(METER, "06" + "00" + PRODUCT + "07000000"))
        .startsWith("07")
        .endsWith("FFFFFFFF");
  }

  @Test
  void anImageGoesOnlyToTheMetersThatItWasSentForAndThatItSuits() {
    deliver(METER, file(7, 500, false));
    assertThat(query(NEIGHBOUR)).isEqualTo("0298");
    assertThat(ask(METER, "01" + "01" + PRODUCT + "01000000" + "0600"))
        .as("other hardware")
        .isEqualTo("0298");
    assertThat(ask(METER, "01" + "00" + PRODUCT + "07000000"))
        .as("running already")
        .isEqualTo("0298");
    assertThat(deliver(DISPLAY, file(7, 500, false))).isEqualTo(Verdict.UNKNOWN_TARGET);

    deliver(NEIGHBOUR, file(7, 500, false));
    assertThat(List.of(query(METER), query(NEIGHBOUR)))
        .allMatch(answer -> answer.startsWith("0200"));
  }

  @Test
  void onlyForceReplaceDisplacesAnImageThatIsBeingFetched() {
    deliver(METER, file(7, 500, false));
    assertThat(deliver(METER, file(8, 500, false))).isEqualTo(Verdict.STORED);
    block(8, 0);
    assertThat(deliver(METER, file(9, 500, false))).isEqualTo(Verdict.IN_USE);
    assertThat(block(8, 56)).startsWith("0500");
    assertThat(deliver(METER, file(9, 500, true))).isEqualTo(Verdict.STORED);
    assertThat(block(8, 112)).as("a Default Response: no image").isEqualTo("0B0398");

    block(9, 0);
    ask(METER, "06" + "96" + PRODUCT + "09000000");
    assertThat(deliver(METER, file(10, 500, false))).isEqualTo(Verdict.STORED);
  }

  @Test
  void aTransferThatFailsLosesNothing() {
    deliver(METER, file(7, 500, false));
    byte[] next = file(8, 40_000, false);
    assertThat(part(METER, next, 0)).isEqualTo(Verdict.MORE);
    assertThat(part(METER, next, 32_768)).isEqualTo(Verdict.INTERRUPTED);
    assertThat(deliver(METER, Arrays.copyOf(next, 30_000))).isEqualTo(Verdict.NOT_OTA);
    assertThat(query(METER)).contains(PRODUCT + "07000000");
  }

  @Test
  void onlyAHubOfGbcs4TakesAnImageForAKeypadAndReportsEachOutcomeOnce() {
    admit(KEYPAD, HanDeviceType.PPMID);
    assertThat(deliver(KEYPAD, file(7, 500, false))).isEqualTo(Verdict.UNKNOWN_TARGET);
    hub.identity.buildTo(GbcsVersion.V4);
    deliver(KEYPAD, file(7, 500, false));
    deliver(KEYPAD, file(8, 500, false));
    ask(KEYPAD, "01" + "01" + PRODUCT + "01000000" + "0600");
    deliver(KEYPAD, file(9, 500, false));
    ask(KEYPAD, "06" + "96" + PRODUCT + "09000000");
    deliver(KEYPAD, file(10, 500, false));
    ask(KEYPAD, "03" + "00" + PRODUCT + "0A000000" + "00000000" + "40");
    ask(KEYPAD, "01" + "00" + PRODUCT + "0A000000"); // Its Upgrade End Request was lost.

    assertThat(query(KEYPAD)).isEqualTo("0298");
    assertThat(transfers()).containsExactly("8F89 7 1", "8F89 8 2", "8F89 9 3", "8F8A 10 0");
  }

  @Test
  void aGasMetersImageComesBeforeAKeypads() {
    hub.identity.buildTo(GbcsVersion.V4);
    admit(KEYPAD, HanDeviceType.PPMID);
    admit(GAS, HanDeviceType.GSME);
    deliver(METER, file(6, 500, false));
    deliver(KEYPAD, file(7, 500, false));
    ask(KEYPAD, "03" + "00" + PRODUCT + "07000000" + "00000000" + "40");

    assertThat(deliver(GAS, file(8, 500, false))).isEqualTo(Verdict.STORED);
    assertThat(transfers()).containsExactly("8F89 7 1");
    assertThat(deliver(KEYPAD, file(7, 500, true))).isEqualTo(Verdict.IN_USE);
    ask(GAS, "06" + "00" + PRODUCT + "08000000");
    assertThat(deliver(KEYPAD, file(7, 500, false))).isEqualTo(Verdict.STORED);
    assertThat(query(METER)).contains(PRODUCT + "06000000");
  }

  private void admit(long id, HanDeviceType type) {
    ByteView key = ByteView.of(new byte[16]);
    hub.devices.keyAgreed(hub.devices.add(id, type, key), key, key);
  }

  /** The code, version and result of each CCS08. */
  private List<String> transfers() {
    List<String> found = new ArrayList<>();
    for (; hub.alerts.peek(); hub.alerts.remove()) {
      ByteView detail = hub.alerts.detail(new ByteView());
      if (hub.alerts.messageCode() == 0x0128) {
        int end = detail.length();
        found.add(
            "%04X %d %d".formatted(hub.alerts.code(), detail.u32(end - 7), detail.u8(end - 1)));
      }
    }
    return found;
  }

  private Store wire() {
    Store store = new Store(storage);
    hub = BareProxy.hubOn(store, board);
    FakeRadio radio =
        new FakeRadio() {
          @Override
          public boolean send(ApsMessage message) {
            return ImageServerTest.this.sent.add(HEX.formatHex(message.payload.toArray()));
          }
        };
    node = new ZclNode(radio, new ZclNode.Owner() {}, new Region(Reporting.SIZE), new Drops());
    server = new ImageServer(node, 3, hub);
    return store;
  }

  /** GBCS Table 11.2.3, for hardware versions 1 to 5. */
  private static byte[] file(int version, int size, boolean force) {
    byte[] file = new byte[size];
    new Random(version).nextBytes(file);
    ByteBuffer.wrap(file)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(HEX.parseHex("1EF1EE0B" + "0001" + "3C00" + "0400" + PRODUCT))
        .putInt(version)
        .putInt(52, size)
        .putInt(56, 0x0005_0001)
        .put(size - 66, (byte) (force ? 1 : 0));
    return file;
  }

  private Verdict deliver(long target, byte[] file) {
    Verdict verdict = Verdict.MORE;
    for (int offset = 0; verdict == Verdict.MORE; offset += ImageTransfer.MAX_PART) {
      verdict = part(target, file, offset);
    }
    return verdict;
  }

  private Verdict part(long target, byte[] file, int offset) {
    int length = Math.min(ImageTransfer.MAX_PART, file.length - offset);
    ByteBuffer part = ByteBuffer.allocate(21 + length).put((byte) 0xF5).putLong(target).putInt(99);
    part.putInt(file.length).putInt(offset).put(file, offset, length);
    assertThat(hub.takeOther(ByteView.of(part.array()))).isTrue();
    byte[] answer = new byte[18];
    assertThat(board.link.otherEnd().receive(answer)).isEqualTo(18);
    return List.of(Verdict.values()).get(answer[13]);
  }

  private String query(long from) {
    return ask(from, "01" + "01" + PRODUCT + "01000000" + "0500");
  }

  private String block(int version, int offset) {
    return ask(METER, "03" + "00" + PRODUCT + littleEndian(version) + littleEndian(offset) + "40");
  }

  private static String littleEndian(int value) {
    return HEX.toHexDigits(Integer.reverseBytes(value));
  }

  /** Each way, a frame from its command id on. */
  private String ask(long from, String command) {
    ApsMessage message = new ApsMessage().address(from, ClusterId.OTA_UPGRADE, 3, 1);
    message.secure = true;
    message.payload.set(ByteView.of(HEX.parseHex("0101" + command)));
    sent.clear();
    node.received(message);
    if (sent.isEmpty()) {
      server.step(0); // A block goes in the next turn.
    }
    return sent.get(0).substring(4);
  }
}
