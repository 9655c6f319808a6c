package org.refmeter.sim.radio;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.Crc32;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zigbee.ash.AshLink;
import org.refmeter.zigbee.ash.Uart;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspStatus;

/**
 * An NCP at the end of a serial line: its start-up, and the ways in which a test can make it
 * awkward.
 */
public final class SimulatedNcp implements Task {
  /** Told of each command that a host sends and the simulation does not have. */
  public interface Gaps {
    void lacks(int command);
  }

  // What other hosts ask as they start.
  private static final int GET_LIBRARY_STATUS = 0x0001;
  private static final int GET_BOOTLOADER_VERSION = 0x0091;
  private static final int SET_RADIO_POWER = 0x0099;
  private static final int NO_BOOTLOADER = 0xFFFF;
  private static final int LIBRARY_PRESENT = 0x80;

  /** A bit for each: the stack, bindings, security, link keys, install codes and suite 2. */
  private static final int LIBRARIES = 0xE81B;

  private static final int STACK_VERSION = 0x7410;
  private static final int NO_COMMAND = -1;
  private static final int TOKENS_VERSION = 1;
  private static final int TOKENS_SIZE =
      1 + 8 + Ezsp.KEY_SIZE + 8 + Attachment.SIZE + SimulatedKeyTable.SIZE + 4;

  private final AshLink link;
  private final Responder host;
  private final SimulatedStack stack;
  private final LeReader in = new LeReader();
  private final LeWriter tokens = new LeWriter(TOKENS_SIZE);
  private final ByteView view = new ByteView();
  private Gaps gaps = command -> {};
  private boolean versionAgreed;
  private int refused = NO_COMMAND;
  private EzspStatus refusal = EzspStatus.FAILURE;
  private int refusals;

  /** The version is EZSP's: 13 or later. */
  public SimulatedNcp(Uart uart, Air air, int version) {
    link =
        new AshLink(
            uart,
            AshLink.End.NCP,
            new AshLink.Listener() {
              @Override
              public void connected() {
                started();
              }

              @Override
              public void received(ByteView frame) {
                take(frame);
              }
            },
            new Drops());
    host = new Responder(link, version);
    stack = new SimulatedStack(air, host);
    manufacture(0);
  }

  /**
   * Makes it a chip from the factory: on no network, with this address and a certificate for it,
   * and this install code, less its checksum. With none, it has whichever a hub expects.
   */
  public void manufacture(long eui, ByteView installCode) {
    stack.table.clear();
    becomeNew(eui, false);
    stack.network.factoryKey.set(
        installCode.isEmpty() ? installCode : stack.network.mmo.keyFrom(installCode));
  }

  /**
   * The same for a network that has no real hub. The first chip on the air then comes with one
   * ready-made, which admits any other and asks for no install code.
   */
  public void manufacture(long eui) {
    stack.table.clear();
    becomeNew(eui, stack.node == Ezsp.TRUST_CENTRE_NODE);
  }

  /** The mark of the key that the hub would now let it join with, or zero if it is not to join. */
  public long invitation() {
    return stack.network.invitation();
  }

  public boolean isOnANetwork() {
    return stack.network.attachment.exists();
  }

  public long eui() {
    return stack.eui;
  }

  /**
   * All that outlasts a loss of power: its address, install code, network and keys. The bytes are
   * valid until the next call, and change only when one of those does.
   */
  public ByteView tokens() {
    tokens.reset().u8(TOKENS_VERSION).i64(stack.eui).bytes(stack.network.factoryKey.bytes());
    stack.network.durable().write(tokens.i64(stack.keys.secrets));
    stack.table.write(tokens);
    return tokens.u32(checksumOf(tokens.written())).written();
  }

  /**
   * Makes it the chip that had these {@link #tokens}. False, with no change, if they are damaged.
   */
  public boolean restore(ByteView saved) {
    if (saved.length() != TOKENS_SIZE
        || in.open(saved).skip(TOKENS_SIZE - 4).u32() != checksumOf(saved)
        || in.open(saved).u8() != TOKENS_VERSION) {
      return false;
    }
    becomeNew(in.i64(), false);
    stack.network.factoryKey.set(in.take(Ezsp.KEY_SIZE, view));
    stack.keys.secrets = in.i64();
    stack.network.attachment.read(in);
    stack.network.save();
    stack.table.read(in);
    return true;
  }

  /** True, once, if its {@link #tokens} may have changed. It says so before its host can hear. */
  public boolean takeTokensInDoubt() {
    boolean was = host.hasSentNews;
    host.hasSentNews = false;
    return was;
  }

  /** It is off the air until a host starts it again. */
  public void powerOff() {
    started();
  }

  /**
   * Whether a chip with no install code of its own has the one that is expected. At first it has.
   */
  public void setExpected(boolean expected) {
    stack.network.expected = expected;
  }

  /** Whether the chip has sub-GHz too. At first it has not. */
  public void setDualBand(boolean isDual) {
    stack.bands.isDual = isDual;
  }

  public void moveTo(Place place) {
    stack.bands.place = place;
  }

  /** As if it had just sent on sub-GHz for so long. */
  public void useAirTime(long millis) {
    stack.bands.duty.spend(1000 * millis);
  }

  /** The sub-GHz channel that it is on, or none. */
  public int subGhzChannel() {
    return stack.bands.channel();
  }

  public void tellOfGaps(Gaps listener) {
    gaps = listener;
  }

  /** The host finds out at the next reset. */
  public void setImage(NcpImage image) {
    stack.settings.image = image;
  }

  /** Answers a command with a status and does nothing, so many times. */
  public void refuse(int command, EzspStatus status, int times) {
    refused = command;
    refusal = status;
    refusals = times;
  }

  /**
   * Makes it a sleeper that polls at this interval whatever its host says, and fast for a receipt.
   */
  public void setPollInterval(long millis) {
    stack.child.pollByItself(millis);
  }

  public RadioUse use() {
    return stack.use;
  }

  /** True if its host's last command told it to sleep. */
  public boolean isAsleep() {
    return host.sleeps;
  }

  /** How long each half of CBKE's arithmetic takes. Meanwhile the radio is off. */
  public void setArithmeticTime(long millis) {
    stack.keys.arithmeticMillis = millis;
  }

  /** Whether its frames carry its EUI-64. At first they do not. */
  public void setNamesItself(boolean names) {
    stack.namesItself = names;
  }

  /** Its endpoints deny having this server, as if its host had none. */
  public void hideServer(int cluster) {
    stack.zdo.endpoints.hidden = cluster;
  }

  /** As a Leave request from any device on the network would. */
  public void askToLeave() {
    if (!stack.settings.ignoresLeave) {
      stack.network.leave();
    }
  }

  /** Empties its address table. */
  public void forgetAddresses() {
    stack.addresses.clear();
  }

  /** As a watchdog or a dip in the supply would. */
  public void reset() {
    link.restart();
  }

  @Override
  public boolean step(long nowMillis) {
    return step(nowMillis, nowMillis);
  }

  @Override
  public long wakeAt(long nowMillis) {
    return Math.min(stack.wakeAt(nowMillis), link.wakeAt(nowMillis));
  }

  /**
   * For a host that keeps other time than the air: the line and the arithmetic go by the host's.
   */
  public boolean step(long airMillis, long hostMillis) {
    boolean busy = stack.step(airMillis);
    busy |= stack.keys.step(hostMillis);
    return link.step(hostMillis) || busy;
  }

  private void started() {
    versionAgreed = false;
    stack.restart();
  }

  private void take(ByteView frame) {
    int id = host.begin(in.open(frame));
    if (id == Ezsp.VERSION) {
      versionAgreed = in.u8() == host.version;
      host.send(host.response().u8(host.version).u8(Ezsp.STACK_TYPE).u16(STACK_VERSION));
    } else if (id == refused && refusals > 0) {
      refusals--;
      host.send(host.response(refusal).u8(0));
    } else if (!versionAgreed) {
      host.refuse(EzspStatus.VERSION_NOT_SET);
    } else if (!own(id) && !stack.command(id, in)) {
      host.refuse(EzspStatus.INVALID_FRAME_ID);
      gaps.lacks(id);
    }
  }

  private boolean own(int id) {
    switch (id) {
      case Ezsp.NOP, Ezsp.SET_MANUFACTURER_CODE -> host.send(host.response());
      case SET_RADIO_POWER -> host.respond(EzspStatus.SUCCESS);
      case GET_BOOTLOADER_VERSION -> host.send(host.response().u16(NO_BOOTLOADER).zeros(3));
      case GET_LIBRARY_STATUS ->
          host.send(host.response().u8((LIBRARIES >> Math.min(in.u8(), 16) & 1) * LIBRARY_PRESENT));
      case Ezsp.GET_EUI64 -> host.send(host.response().i64(stack.eui));
      case Ezsp.GET_NODE_ID -> host.send(host.response().u16(stack.node));
      default -> {
        return false;
      }
    }
    return true;
  }

  private void becomeNew(long eui, boolean withNetwork) {
    stack.eui = eui;
    stack.up = false;
    stack.network.manufacture(withNetwork);
  }

  private static long checksumOf(ByteView tokens) {
    return Crc32.of(tokens.array(), tokens.offset(), TOKENS_SIZE - 4) & 0xFFFFFFFFL;
  }
}
