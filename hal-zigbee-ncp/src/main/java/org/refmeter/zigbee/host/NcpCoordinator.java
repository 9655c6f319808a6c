package org.refmeter.zigbee.host;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.InterPan;
import org.refmeter.core.platform.han.LinkKeys;
import org.refmeter.core.platform.han.SecondRadio;
import org.refmeter.core.platform.han.TrustCentre;
import org.refmeter.core.port.Entropy;
import org.refmeter.zigbee.ash.Uart;
import org.refmeter.zigbee.ezsp.Ezsp;

/**
 * The host of a hub's NCP: coordinator and trust centre. It keeps nothing of its own. After any
 * restart it reads what the NCP has, and makes that what the register says.
 */
public final class NcpCoordinator extends NcpRadio implements TrustCentre {
  /** Each policy, and its decision. A device gets a new link key only by key establishment. */
  private static final int[][] POLICIES = {
    {Ezsp.JOIN_POLICY, Ezsp.ALLOW_JOINS | Ezsp.ALLOW_REJOINS},
    {Ezsp.LINK_KEY_POLICY, Ezsp.REFUSE_LINK_KEYS},
    {Ezsp.PARTNER_KEY_POLICY, Ezsp.GRANT_PARTNER_KEYS}
  };

  /** They are only asked for: an image may have fixed them. */
  private static final int[][] SETTINGS = {
    {Ezsp.TRUST_CENTRE_CACHE_SIZE, 2},
    {Ezsp.MAX_CHILDREN, Sizes.COORDINATOR.peers},
    {Ezsp.HOLDING_TIME, Ezsp.HOLDING_MILLIS},
    {Ezsp.CHILD_TIMEOUT, Ezsp.USUAL_CHILD_TIMEOUT}
  };

  /** The longest that one command opens the network for. 255 would be for ever. */
  private static final int LONGEST_OPENING = 254;

  private static final long REOPEN_MILLIS = 60_000;

  /** A board that sleeps may leave that so much later, and the network still never closes. */
  private static final long REOPEN_SLACK_MILLIS = 180_000;

  private final CoordinatorNetwork own = (CoordinatorNetwork) network;
  private final Register register;
  private final KeyTable table;
  private final RawFrames raw = new RawFrames(this, RawFrames.AT_HUB);
  private final NetworkKeyChange keyChange;
  private final LeReader copy = new LeReader();
  private final ByteView frame = new ByteView();
  private @Nullable SecondPhy second;
  private int secondsLeft;
  private long reopenAt;

  public NcpCoordinator(Uart uart, Drops drops, Entropy entropy, Register register) {
    super(uart, drops, Sizes.COORDINATOR, ezsp -> new CoordinatorNetwork(ezsp, entropy));
    this.register = register;
    table = new KeyTable(this, register);
    keyChange = new NetworkKeyChange(this, register);
  }

  @Override
  @StartUp
  public SecondRadio useSecondRadio(SecondRadio.Owner owner) {
    second = new SecondPhy(this, owner);
    return second;
  }

  /** The network at 2.4 GHz goes on without a second radio. */
  @Override
  @Nullable
  public String fault() {
    return second != null && second.isMissing() ? "the NCP has no sub-GHz radio" : super.fault();
  }

  @Override
  public void registerChanged() {
    table.registerChanged();
    if (second != null) {
      second.registerChanged();
    }
  }

  @Override
  public ByteView agreedKey() {
    return table.takeAgreedKey();
  }

  @Override
  public void changeNetworkKey() {
    keyChange.begin(own.newKey());
  }

  @Override
  public LinkKeys.Progress networkKeyChange() {
    return keyChange.progress();
  }

  @Override
  public InterPan interPan() {
    return raw;
  }

  @Override
  public boolean send(ApsMessage outgoing) {
    return outgoing.peerEndpoint >= InterPan.MARK ? raw.send(outgoing) : super.send(outgoing);
  }

  @Override
  public boolean step(long nowMillis) {
    own.want(register.extendedPanId());
    boolean busy = super.step(nowMillis);
    busy |= second != null && second.step(nowMillis);
    if (!isUp()) {
      table.registerChanged();
      keyChange.abandon();
      secondsLeft = 0;
    } else if (!keys.isComputing()) {
      busy |= table.step(nowMillis);
      busy |= keyChange.step(nowMillis);
      busy |= table.isSettled() && followJoining(nowMillis);
    }
    return busy;
  }

  @Override
  public long wakeAt(long nowMillis) {
    long earliest =
        Math.min(super.wakeAt(nowMillis), second == null ? NEVER : second.wakeAt(nowMillis));
    if (isUp() && !keys.isComputing()) {
      earliest = Math.min(earliest, Math.min(table.wakeAt(), keyChange.wakeAt()));
      if (table.isSettled() && secondsLeft > 0) {
        earliest = Math.min(earliest, reopenAt + REOPEN_SLACK_MILLIS);
      }
    }
    return earliest;
  }

  @Override
  void configure() {
    for (int[] setting : SETTINGS) {
      ezsp.send(ezsp.command(Ezsp.SET_CONFIGURATION_VALUE).u8(setting[0]).u16(setting[1]));
    }
    for (int[] policy : POLICIES) {
      ezsp.send(ezsp.command(Ezsp.SET_POLICY).u8(policy[0]).u8(policy[1]));
    }
    addresses.doubtNodes(); // The news of a join may have been lost in the reset.
    table.ncpStarted();
    raw.ncpStarted();
    super.configure();
  }

  @Override
  void share(int id, LeReader in) {
    in.rest(frame); // These two also read frames that are for other parts.
    if (second != null) {
      second.frame(id, copy.open(frame));
    }
    super.share(id, in.open(frame));
    table.frame(id, copy.open(frame));
    raw.frame(id, in);
    keyChange.frame(id, in);
    if (id == Ezsp.TRUST_CENTRE_JOIN_HANDLER) {
      takeJoin(in.u16(), in.i64(), in.u8(), in.u8());
    } else if (id == Ezsp.PERMIT_JOINING) {
      ezsp.accepted(in); // It is sent again within a minute.
    }
  }

  /** The NCP closes the network by itself, so a hub that stops cannot leave it open. */
  private boolean followJoining(long nowMillis) {
    int seconds = register.secondsToJoin();
    boolean due = seconds > secondsLeft || (seconds == 0 ? secondsLeft > 0 : nowMillis >= reopenAt);
    secondsLeft = seconds;
    if (due) {
      reopenAt = nowMillis + REOPEN_MILLIS;
      ezsp.send(ezsp.command(Ezsp.PERMIT_JOINING).u8(Math.min(seconds, LONGEST_OPENING)));
      outbox.add(zdo.permitJoiningRequest(Math.min(seconds, LONGEST_OPENING)));
    }
    return due;
  }

  /** The NCP has already decided, by its policy and its keys. */
  private void takeJoin(int node, long device, int update, int decision) {
    if (decision == Ezsp.JOIN_DENIED) {
      drops.add(Drop.JOIN_REFUSED);
    } else if (update != Ezsp.DEVICE_LEFT && device != 0) {
      addresses.put(device, node);
    }
  }
}
