package org.refmeter.core.hub.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.store.MemoryStorage;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.MessageLink;

/** Frames are spelt out by hand from GBCS 7.2. A hub reads no further than their headers. */
class RouterTest implements MessageLink, Router.Owner, GasWatch {
  private static final String SUPPLIER = "0000000000000051";
  private static final String HUB = "00000000000000C0";
  private static final String FIRST = "0000000000000001";
  private static final String SECOND = "0000000000000002";

  private final MemoryStorage storage = new MemoryStorage(8 << 20);
  private final Drops drops = new Drops();
  private final Deque<byte[]> fromWan = new ArrayDeque<>();
  private final List<String> toWan = new ArrayList<>();
  private final List<String> alerted = new ArrayList<>();
  private boolean wanIsUp = true;
  private long removed;
  private Router router;

  @BeforeEach
  void manufacture() {
    wire().format(new Random(1)::nextBytes);
  }

  /** GBCS 10.2.2.3 and 10.2.2.4.3. */
  @Test
  void aFrameIsSentThreeTimesFortySecondsApartAndThenAlerted() {
    arrive(command(7, FIRST, 10), command(8, FIRST, 10));
    List<Long> sentAt = new ArrayList<>();
    for (long second = 0; second <= 120; second++) {
      if (due(0, second) != null) {
        sentAt.add(second);
      }
    }
    assertThat(sentAt).containsExactly(0L, 40L, 80L);
    assertThat(alerted).containsExactly(SUPPLIER + FIRST + "01" + "0000000000000007");
    assertThat(due(0, 121)).isEqualTo(command(8, FIRST, 10));
  }

  @Test
  void aRefusalStartsTheThirtySecondsAtOnce() {
    arrive(command(7, FIRST, 10));
    due(0, 0);
    router.mailbox(0).answered(router.mailbox(0).sequence(), false, 2000);
    assertThat(due(0, 31)).isNull();
    assertThat(due(0, 32)).isNotNull();
  }

  @Test
  void aDeadDeviceHoldsUpNoOtherAndItsOverflowIsAlerted() {
    for (int counter = 1; counter <= Mailbox.CAPACITY + 1; counter++) {
      arrive(command(counter, FIRST, 10));
    }
    arrive(command(1, SECOND, 10));
    assertThat(due(1, 0)).isEqualTo(command(1, SECOND, 10));
    assertThat(alerted).containsExactly(SUPPLIER + FIRST + "01" + "0000000000000041");
  }

  @Test
  void afterACutTheSameFrameGoesUnderTheSameNumberAndNoEarlierOne() {
    arrive(command(7, FIRST, 10), command(8, FIRST, 10));
    deliver();
    due(0, 0);
    int sequence = router.mailbox(0).sequence();
    wire().open();
    assertThat(due(0, 0)).isEqualTo(command(8, FIRST, 10));
    assertThat(router.mailbox(0).sequence()).isEqualTo(sequence);
  }

  /**
   * GBCS 7.2.11: six blocks, then the device's acknowledgement, which is the hub's own business.
   */
  @Test
  void aLongCommandGoesInWindowsOfBlocks() {
    String whole = command(7, FIRST, 7 * Block.MAX_DATA);
    arrive(whole);
    List<String> blocks = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      blocks.add(deliver());
    }
    assertThat(due(0, 0)).isNull();
    String acknowledgement =
        "DD" + header(1, 7, FIRST, SUPPLIER) + "000C0100000000" + "E006" + "0001" + "0006" + "00";
    assertThat(router.takeFrom(0, view(acknowledgement))).isTrue();
    wire().open();
    blocks.add(deliver());
    blocks.add(deliver());

    int control = 2 * (1 + 32 + 1 + 3 + 5 + 1);
    assertThat(blocks.get(0).substring(control)).startsWith("46" + "0001" + "0000");
    assertThat(blocks.get(5).substring(control)).startsWith("06" + "0006" + "0000");
    assertThat(blocks.get(6).substring(control)).startsWith("46" + "0007" + "0001");
    StringBuilder joined = new StringBuilder();
    Block block = new Block();
    for (String frame : blocks) {
      assertThat(block.parse(view(frame))).isTrue();
      joined.append(hex(block.data));
    }
    assertThat(block.last).isTrue();
    assertThat(joined.toString()).isEqualTo(whole);
    assertThat(router.mailbox(0).isEmpty()).isTrue();
    settle();
    assertThat(toWan).isEmpty();
  }

  @Test
  void whatWaitsForTheWanOutlastsACutAndEachDeviceHasItsShare() {
    wanIsUp = false;
    int taken = 0;
    while (router.takeFrom(0, view("DF" + header(3, taken, FIRST, SUPPLIER) + "0000"))) {
      taken++;
    }
    String response = "DF" + header(2, 7, FIRST, SUPPLIER) + "0000";
    String otherAlert = "DF" + header(3, 1, SECOND, SUPPLIER) + "0000";
    assertThat(taken).isEqualTo(64);
    assertThat(router.takeFrom(0, view(response))).isTrue();
    assertThat(router.takeFrom(1, view(otherAlert))).isTrue();

    wire().open();
    wanIsUp = true;
    settle();
    assertThat(toWan).hasSize(66).endsWith(response, otherAlert);
  }

  /** GBCS 10.8: the date-time, other-information and the rest are not the hub's to check. */
  @Test
  void onlyTheTargetDecidesWhereAFrameGoes() {
    String odd =
        "DD0000000000002B1100000000DF0901000000000000000108" + SUPPLIER + "08" + FIRST + "05FF";
    arrive("00", "DF09", command(1, "0000000000000099", 1), odd, command(2, HUB, 1));
    assertThat(router.takeFrom(1, view("C0FFEE"))).isTrue();

    assertThat(drops.count(Drop.NOT_A_MESSAGE)).isEqualTo(3);
    assertThat(drops.count(Drop.UNKNOWN_TARGET)).isEqualTo(1);
    assertThat(due(0, 0)).isEqualTo(odd);
    byte[] own = new byte[100];
    assertThat(hex(ByteView.of(Arrays.copyOf(own, router.ownLink.receive(own)))))
        .isEqualTo(command(2, HUB, 1));
  }

  @Test
  void whatWaitedForADeviceThatIsRemovedIsAlertedAndNotSent() {
    arrive(command(7, FIRST, 10));
    removed = 1;
    assertThat(due(0, 0)).isNull();
    assertThat(alerted).hasSize(1);
  }

  private Store wire() {
    Store store = new Store(storage);
    Roster roster = id -> (id == 1 || id == 2) && id != removed ? (int) id - 1 : Roster.NOT_FOUND;
    router =
        new Router(
            store,
            new DeviceClock(store, null, null),
            this,
            new WanQueue(store, this),
            roster,
            this,
            this,
            drops);
    return store;
  }

  private void arrive(String... frames) {
    for (String frame : frames) {
      fromWan.add(HexFormat.of().parseHex(frame));
    }
    settle();
  }

  private void settle() {
    for (boolean busy = true; busy; ) {
      busy = router.step(0);
    }
  }

  private String due(int slot, long second) {
    ByteView frame = router.mailbox(slot).takeDue(1000 * second);
    return frame == null ? null : hex(frame);
  }

  private String deliver() {
    String frame = due(0, 0);
    router.mailbox(0).answered(router.mailbox(0).sequence(), true, 0);
    return frame;
  }

  private static String command(long counter, String target, int bytesAfterHeader) {
    byte[] rest = new byte[bytesAfterHeader];
    new Random(counter).nextBytes(rest);
    return "DF" + header(1, counter, SUPPLIER, target) + hex(ByteView.of(rest));
  }

  private static String header(int kind, long counter, String from, String to) {
    return String.format(Locale.ROOT, "09%02X%016X08%s08%s00020019", kind, counter, from, to);
  }

  private static ByteView view(String hex) {
    return ByteView.of(HexFormat.of().parseHex(hex));
  }

  private static String hex(ByteView bytes) {
    return HexFormat.of().withUpperCase().formatHex(bytes.toArray());
  }

  @Override
  public boolean takeOther(ByteView frame) {
    return false;
  }

  @Override
  public void retrieved(ByteView command) {}

  @Override
  public void notRetrieved() {}

  @Override
  public void overheard(ByteView message) {}

  @Override
  public long proxyId() {
    return 0xC1;
  }

  @Override
  public long entityId() {
    return 0xC0;
  }

  @Override
  public void undelivered(ByteView messageIdentifier) {
    alerted.add(hex(messageIdentifier));
  }

  @Override
  public int receive(byte[] into) {
    byte[] frame = fromWan.poll();
    if (frame == null) {
      return NO_FRAME;
    }
    System.arraycopy(frame, 0, into, 0, frame.length);
    return frame.length;
  }

  @Override
  public boolean reply(byte[] frame, int length) {
    return push(frame, length);
  }

  @Override
  public boolean isUp() {
    return wanIsUp;
  }

  @Override
  public boolean push(byte[] frame, int length) {
    return toWan.add(hex(ByteView.of(Arrays.copyOf(frame, length))));
  }
}
