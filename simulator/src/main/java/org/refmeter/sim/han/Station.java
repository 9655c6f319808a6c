package org.refmeter.sim.han;

import org.refmeter.board.world.JoinedDevices;
import org.refmeter.core.Nullable;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.sim.radio.Air;
import org.refmeter.sim.radio.SimulatedNcp;
import org.refmeter.sim.radio.Wire;
import org.refmeter.zigbee.ash.Uart;
import org.refmeter.zigbee.host.NcpRadio;

/** A simulated NCP, and the host that ships, with a cable between them. */
public final class Station {
  private static final long PRESS_MILLIS = 60_000;

  public final SimulatedNcp ncp;
  public final NcpRadio radio;
  public final Drops drops = new Drops();

  /** The device's own log, if it is a meter. */
  @Nullable JoinedDevices joined;

  private final Wire ncpEnd = new Wire();
  private final ByteView noCode = new ByteView();
  private Runnable joinKey;
  private long invitation;
  private long pressAgainAt;
  private Runnable saveTokens = () -> {};

  Station(Air air, int ezspVersion) {
    ncp = new SimulatedNcp(ncpEnd, air, ezspVersion);
    radio = new NcpRadio(ncpEnd.otherEnd(), drops);
    joinKey = radio::join;
  }

  public Uart hostEnd() {
    return ncpEnd.otherEnd();
  }

  /** It has whichever install code the hub expects of it. */
  public void manufacture(long eui, Tokens tokens) {
    manufacture(eui, noCode, tokens);
  }

  public void manufacture(long eui, ByteView installCode, Tokens tokens) {
    ncp.manufacture(eui, installCode);
    saveTokens = tokens.keep(ncp);
  }

  /** For a device that has a host of its own: how to make that look for a network. */
  public void setJoinKey(Runnable key) {
    joinKey = key;
  }

  /** Does what an installer would once the hub expects the device. True if it has pressed. */
  boolean pressJoinIfInvited(long nowMillis) {
    long latest = ncp.invitation();
    boolean presses = latest != 0 && (latest != invitation || nowMillis >= pressAgainAt);
    invitation = latest;
    if (presses) {
      pressAgainAt = nowMillis + PRESS_MILLIS;
      joinKey.run();
    }
    return presses;
  }

  long wakeAt(long nowMillis) {
    return Math.min(ncp.wakeAt(nowMillis), invitation == 0 ? Task.NEVER : pressAgainAt);
  }

  boolean hostHasSpoken() {
    return ncpEnd.hasInput();
  }

  public boolean hasNewsForHost() {
    return ncpEnd.otherEnd().hasInput();
  }

  boolean step(long nowMillis) {
    boolean busy = ncp.step(nowMillis);
    if (ncp.takeTokensInDoubt()) {
      saveTokens.run();
    }
    return busy;
  }
}
