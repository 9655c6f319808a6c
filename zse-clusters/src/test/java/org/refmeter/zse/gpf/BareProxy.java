package org.refmeter.zse.gpf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.zse.zcl.ClusterId.METERING;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.refmeter.core.electricity.meter.BareBoard;
import org.refmeter.core.hub.Gpf;
import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.hub.log.HanDeviceType;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.clock.TimeStatus;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.store.MemoryStorage;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.store.Store;
import org.refmeter.zse.gpf.display.ProxyHan;
import org.refmeter.zse.gpf.mirror.Mirror;
import org.refmeter.zse.zcl.FakeRadio;
import org.refmeter.zse.zcl.Reporting;
import org.refmeter.zse.zcl.ZclFrame;
import org.refmeter.zse.zcl.ZclNode;

/**
 * A hub's gas proxy with no radio. Another maker's meter and display send it frames spelt by hand.
 */
public final class BareProxy {
  public static final long METER = 0x11;
  public static final long DISPLAY = 0x22;
  static final int HALF_HOUR = 1800;
  static final int DAY = 86_400;

  /** The start of Monday 1 June 2026. */
  static final long MIDNIGHT = 9648L * DAY;

  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  public Hub hub;

  /** The sequence number of the last frame that the proxy sent, in hex. */
  public String lastSequence = "00";

  private final MemoryStorage storage = new MemoryStorage(24 << 20);
  private final BareBoard board = new BareBoard(MIDNIGHT - DAY, 0);
  private final List<String> sent = new ArrayList<>();
  private ZclNode node;
  private ProxyHan han;

  /** Those of the last command of the proxy's own to the meter, by cluster and id. */
  private final Map<Integer, String> sequences = new HashMap<>();

  public BareProxy() {
    wire().format(new Random(1)::nextBytes);
    admit(METER, HanDeviceType.GSME);
    admit(DISPLAY, HanDeviceType.IHD);
    at(MIDNIGHT - DAY);
  }

  void admit(long eui, HanDeviceType type) {
    ByteView key = ByteView.of(new byte[16]);
    hub.devices.keyAgreed(hub.devices.add(eui, type, key), key, key);
  }

  void cut() {
    long now = hub.clock.now();
    wire().open();
    at(now);
  }

  public void at(long utc) {
    hub.clock.set(utc, TimeStatus.RELIABLE);
  }

  void bind(int cluster, int endpoint) {
    han.bound(DISPLAY, cluster, endpoint, 1);
  }

  /** What is published once a change is committed. */
  public List<String> published() {
    sent.clear();
    hub.store.commit();
    han.step();
    return List.copyOf(sent);
  }

  /** A command from the meter to the mirror. Each frame in return is from its command id on. */
  List<String> push(int cluster, String command) {
    return take(METER, cluster, 3, "19AA" + command);
  }

  /** The same, under the sequence number of the proxy's last request with this id. */
  List<String> answer(int cluster, int request, String command) {
    return take(
        METER,
        cluster,
        3,
        (command.startsWith("0B") ? "18" : "19")
            + sequences.get((cluster << 8) | request)
            + command);
  }

  List<String> report(int cluster, String records) {
    return take(METER, cluster, 3, "18AA0A" + records);
  }

  /** The half-hourly report. Returns the functional flags. */
  int wake(long utc, long litres, String more) {
    at(utc + 3);
    report(METERING, "0700E2" + le(4, utc) + "000025" + le(6, litres) + more);
    return flags(0);
  }

  /** Ends a report, and gives one of the five sets of flags in the answer. */
  int flags(int set) {
    List<String> answer = report(METERING, "FEFF3001");
    assertThat(answer).singleElement().asString().startsWith("0902").hasSize(4 + 5 * 8);
    return Integer.reverseBytes(HexFormat.fromHexDigits(answer.get(0), 4 + 8 * set, 12 + 8 * set));
  }

  public List<String> take(long from, int cluster, int endpoint, String frame) {
    ApsMessage message = new ApsMessage().address(from, cluster, endpoint, 1);
    message.secure = true;
    message.payload.set(ByteView.of(HEX.parseHex(frame.replace(" ", ""))));
    sent.clear();
    node.received(message);
    return List.copyOf(sent);
  }

  /** Each entry's time, from {@link #MIDNIGHT}, and the number after it. */
  static List<String> entriesOf(Ring log) {
    List<String> entries = new ArrayList<>();
    ByteView entry = new ByteView();
    for (long number = log.first(); log.read(number, entry); number++) {
      entries.add((entry.u32(0) - MIDNIGHT) + ":" + entry.u32(4));
    }
    return entries;
  }

  static String le(int size, long value) {
    return HEX.toHexDigits(Long.reverseBytes(value)).substring(0, 2 * size);
  }

  public static Hub hubOn(Store store, BareBoard board) {
    return new Hub(
        store,
        board,
        new SoftwareSecureElement(store, new Random(2)::nextBytes),
        new SoftwareSecureElement(Gpf.storeIn(store), new Random(3)::nextBytes),
        new BouncyCastleCryptography(),
        1);
  }

  private Store wire() {
    Store store = new Store(storage);
    hub = hubOn(store, board);
    FakeRadio radio =
        new FakeRadio() {
          @Override
          public boolean send(ApsMessage message) {
            String frame = HEX.formatHex(message.payload.toArray());
            lastSequence = frame.substring(2, 4);
            if ((message.payload.u8(0) & 1) != 0) {
              sequences.put((message.cluster << 8) | message.payload.u8(2), frame.substring(2, 4));
            }
            return BareProxy.this.sent.add(frame.substring(4));
          }
        };
    ZclNode.Owner owner =
        new ZclNode.Owner() {
          @Override
          public boolean admits(ZclFrame frame) {
            return han.admits(hub.devices.slotOf(frame.sender.eui), frame);
          }
        };
    node = new ZclNode(radio, owner, new Region(Reporting.SIZE), new Drops());
    han =
        new ProxyHan(
            node,
            hub,
            new Mirror.Owner() {
              @Override
              public int flagsFor(int slot) {
                return 0;
              }

              @Override
              public void networkKeyAskedFor() {}
            });
    return store;
  }
}
