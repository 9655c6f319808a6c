package org.refmeter.bench.accessory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.refmeter.bench.pki.Pem;
import org.refmeter.bench.pki.Pki;
import org.refmeter.board.Shared;
import org.refmeter.core.electricity.meter.BareBoard;
import org.refmeter.core.gbcs.blocks.MemoryLink;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.device.DeviceBoard;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.clock.NoRtc;
import org.refmeter.core.platform.store.MemoryStorage;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.HubTime;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.RealTimeClock;

/** The board of a keypad or a load switch with no radio: a store, and a link in memory. */
public final class BareAccessory implements DeviceBoard {
  public static final long KEYPAD = 0x00DB1234567890A4L;
  static final long SWITCH = 0x00DB1234567890A5L;

  public final Store store = new Store(new MemoryStorage());

  private final BareBoard parts = new BareBoard(0, 0);

  public final MemoryLink hub = parts.link.otherEnd();

  /** One of the DCC's messages, from whichever folder has it. */
  public static byte[] reference(String name) throws IOException {
    Path more = Shared.file("rtds/more-messages/" + name + ".hex");
    Path file = Files.exists(more) ? more : Shared.file("rtds/messages/" + name + ".hex");
    return HexFormat.of().parseHex(Files.readString(file).strip());
  }

  /** It trusts the DCC's reference parties. */
  public void manufacture(Device device, long id) {
    Pki anchors = new Pki(Shared.file("rtds/trust-anchors"));
    device.identity.manufacture(id, 0);
    for (AnchorCell cell : device.kind.cells()) {
      device.anchors.replace(
          cell,
          cell == AnchorCell.ACB_DS
              ? Pem.readCertificate(Shared.file("rtds/other-certificates/acb-ds.pem"))
              : anchors.certificate(cell));
    }
    store.format(new Random(1)::nextBytes);
    device.start();
  }

  /** Empty if the device has sent none. */
  public byte[] takeFrame() {
    byte[] frame = new byte[Message.MAX_COMMAND];
    return Arrays.copyOf(frame, Math.max(0, hub.receive(frame)));
  }

  @Override
  public MonotonicClock monotonicClock() {
    return parts.monotonicClock();
  }

  @Override
  public RealTimeClock realTimeClock() {
    return new NoRtc();
  }

  @Override
  public HubTime hubTime() {
    return parts.hubTime();
  }

  @Override
  public MessageLink link() {
    return parts.link;
  }
}
