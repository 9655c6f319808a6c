package org.refmeter.sim.han;

import java.util.ArrayList;
import java.util.List;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.board.world.JoinedDevices;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.MessageLink;
import org.refmeter.sim.radio.Air;
import org.refmeter.sim.radio.SimulatedNcp;

/**
 * The home network: the NCPs of a hub and of its devices, and an appliance for each other device in
 * a meter's log. An appliance is plugged in as the supplier joins it, so any EUI-64 will do.
 */
public final class SimulatedHan {
  public static final int DEFAULT_EZSP_VERSION = 13;

  public final Air air = new Air();
  public final Station hubStation = new Station(air, DEFAULT_EZSP_VERSION);

  /** The first meter's own NCP and host. */
  public final Station meter;

  private final @Nullable ReadyMadeHub hub;
  private final Tokens tokens;
  private final List<Station> devices = new ArrayList<>();
  private final List<SimulatedNcp> guests = new ArrayList<>();
  private final List<Neighbour> neighbours = new ArrayList<>();

  private final Appliances appliances;

  private long now;
  private long utc;
  private boolean leftAlone;
  private boolean maySkip = true;
  private boolean standsStill;
  private long newsTold;

  /**
   * In a home that is left alone, only a neighbour or a host that speaks can do anything before
   * this.
   */
  private long quietUntil = Long.MIN_VALUE;

  /**
   * With the ready-made hub, whose far side is the link. The version is that of the meter's NCP.
   */
  public SimulatedHan(MessageLink wan, int ezspVersion) {
    this(wan, ezspVersion, Tokens.NONE);
  }

  /** For a hub of the home's own, which the caller puts on {@link #hubStation}. */
  public SimulatedHan(Tokens tokens) {
    this(null, DEFAULT_EZSP_VERSION, tokens);
  }

  private SimulatedHan(@Nullable MessageLink wan, int ezspVersion, Tokens tokens) {
    this.tokens = tokens;
    hub = wan == null ? null : new ReadyMadeHub(hubStation, wan);
    meter = new Station(air, ezspVersion);
    devices.add(meter);
    appliances = new Appliances(air, this::isJoined);
  }

  @StartUp
  public ReadyMadeHub hub() {
    if (hub == null) {
      throw new UserError("only the ready-made hub offers an image unasked; send this one CS05b");
    }
    return hub;
  }

  /** The NCP of one more meter. */
  @StartUp
  public Station addStation() {
    Station station = new Station(air, DEFAULT_EZSP_VERSION);
    devices.add(station);
    return station;
  }

  @StartUp
  public void add(Neighbour neighbour) {
    neighbours.add(neighbour);
  }

  @StartUp
  public void remove(Neighbour neighbour) {
    neighbours.remove(neighbour);
  }

  /** While this is true, each part is turned only at its wake time, or when it has input. */
  public void leaveAlone(boolean alone) {
    leftAlone = alone && maySkip;
    quietUntil = leftAlone ? quietUntil : Long.MIN_VALUE;
  }

  public boolean isLeftAlone() {
    return leftAlone;
  }

  /** From now on every part is turned each second, to show that sleeping changes nothing. */
  public void neverSkip() {
    maySkip = false;
  }

  /**
   * The clock will not move again, so from now on a sleeper wakes whenever something waits for it.
   */
  public void standStill() {
    standsStill = true;
    air.subGhz.standStill();
  }

  /** The next second in which anything may happen. Ask once all is quiet. */
  public long wakeSecond() {
    long earliest = quietUntil <= now ? utc : utc + (quietUntil - now - 1) / 1000 + 1;
    for (int i = 0; i < neighbours.size(); i++) {
      earliest = Math.min(earliest, neighbours.get(i).wakeSecond());
    }
    return Math.max(utc + 1, earliest);
  }

  /**
   * Tells of a meter, keypad or load switch that has started. The ready-made hub puts it in its
   * log.
   */
  @StartUp
  public void welcomeMeter(Station station, @Nullable JoinedDevices joined, StoredDevice kind) {
    station.joined = kind == StoredDevice.GSME ? null : joined; // Displays read gas from the proxy.
    if (hub != null) {
      hub.admitMeter(station.ncp.eui(), kind);
      // Its network must be open by the meter's first search, since the clock may be standing
      // still.
      boolean busy = true;
      while (busy) {
        busy = hub.step(now, utc);
        busy |= hubStation.step(now);
      }
    }
  }

  /** The same for a device of any kind, which must have this install code. */
  @StartUp
  public void welcomeGuest(SimulatedNcp guest, ByteView installCode) {
    guests.add(guest);
    if (hub != null) {
      hub.admitGuest(guest, installCode);
    }
  }

  /** The appliance with this address. If there is none, one is plugged in and looks for the hub. */
  public Appliance appliance(long eui) {
    return appliance(eui, meter);
  }

  /** On the clock of its radios. */
  public long millis() {
    return now;
  }

  /** The world's time. */
  public long utc() {
    return utc;
  }

  /** For a first meter that turns the HAN from its own loop. The hub is there before it is. */
  @StartUp
  public void powerUp(long eui, JoinedDevices joined, long nowMillis, long worldUtc) {
    now = nowMillis;
    utc = worldUtc;
    if (meter.ncp.eui() != eui) {
      meter.manufacture(eui, tokens);
    }
    welcomeMeter(meter, joined, StoredDevice.ESME);
    settleOthers();
  }

  public boolean step(long nowMillis, long worldUtc) {
    now = nowMillis;
    utc = worldUtc;
    if (now < quietUntil && !hostHasSpoken()) {
      return stepNeighbours();
    }
    quietUntil = Long.MIN_VALUE;
    boolean busy = stepOthers();
    for (int i = 0; i < devices.size(); i++) {
      Station device = devices.get(i);
      if (device.hostHasSpoken()) {
        plugInJoinedDevices(device);
      }
      busy |= device.step(now);
    }
    return busy;
  }

  /** Call when nothing is moving. Returns true if the hub or an appliance has begun something. */
  public boolean start() {
    if (now < quietUntil) {
      return false;
    }
    boolean started = (standsStill && rouseSleepers()) || startOne();
    // A guest's host keeps time of its own.
    quietUntil = leftAlone && !started && guests.size() == 0 ? wakeAt() : Long.MIN_VALUE;
    return started;
  }

  /** Of all but the neighbours. */
  private long wakeAt() {
    long earliest = Math.min(air.wakeAt(now), hub == null ? Task.NEVER : hub.wakeAt());
    earliest = Math.min(earliest, hubStation.wakeAt(now));
    for (int i = 0; i < devices.size(); i++) {
      earliest = Math.min(earliest, devices.get(i).wakeAt(now));
    }
    return Math.min(earliest, appliances.wakeAt(now));
  }

  private boolean hostHasSpoken() {
    boolean spoken = hubStation.hostHasSpoken();
    for (int i = 0; i < devices.size(); i++) {
      spoken |= devices.get(i).hostHasSpoken();
    }
    return spoken;
  }

  private boolean stepNeighbours() {
    boolean busy = false;
    for (int i = 0; i < neighbours.size(); i++) {
      busy |= neighbours.get(i).step(now, utc);
    }
    return busy;
  }

  /** Once for each piece of news, since a sleeper may leave it waiting. */
  private boolean rouseSleepers() {
    long news = hub == null ? 0 : hub.newsForSleepers();
    for (int i = 0; i < neighbours.size(); i++) {
      news += neighbours.get(i).newsForSleepers();
    }
    boolean isNew = news != 0 && news != newsTold;
    newsTold = news;
    for (int i = 0; isNew && i < neighbours.size(); i++) {
      neighbours.get(i).rouse();
    }
    return isNew;
  }

  private boolean startOne() {
    return appliances.startOne() || (hub == null ? pressJoinKeys() : hub.start());
  }

  /** A device would find the hub within a minute anyway, but the clock may be standing still. */
  private boolean pressJoinKeys() {
    boolean pressed = false;
    for (int i = 0; i < devices.size(); i++) {
      pressed |= devices.get(i).pressJoinIfInvited(now);
    }
    pressed |= appliances.pressJoinKeys(now);
    return pressed;
  }

  private Appliance appliance(long eui, Station itsMeter) {
    Appliance known = appliances.find(eui);
    if (known != null) {
      return known;
    }
    Appliance spare = appliances.takeSpare();
    if (hub != null) {
      hub.admitAppliance(eui, spare.eui());
      settleOthers();
    }
    spare.manufacture(eui, itsMeter.ncp.eui(), tokens);
    settleOthers();
    return spare;
  }

  private void plugInJoinedDevices(Station device) {
    JoinedDevices log = device.joined;
    for (int slot = 0; log != null && slot < log.slots(); slot++) {
      if (log.isUsed(slot) && !isTaken(log.entityIdAt(slot))) {
        appliance(log.entityIdAt(slot), device).setLoadSwitch(log.isLoadSwitchAt(slot));
      }
    }
  }

  /** True if a radio other than an appliance's has this address. */
  public boolean isTaken(long eui) {
    boolean taken = eui == hubStation.ncp.eui();
    for (int i = 0; i < guests.size(); i++) {
      taken |= eui == guests.get(i).eui();
    }
    for (int i = 0; i < devices.size(); i++) {
      taken |= eui == devices.get(i).ncp.eui();
    }
    return taken;
  }

  private boolean isJoined(long eui) {
    for (int i = 0; i < devices.size(); i++) {
      JoinedDevices log = devices.get(i).joined;
      for (int slot = 0; log != null && slot < log.slots(); slot++) {
        if (log.isUsed(slot) && log.entityIdAt(slot) == eui) {
          return true;
        }
      }
    }
    return false;
  }

  private void settleOthers() {
    boolean busy = true;
    while (busy) {
      busy = stepOthers();
    }
  }

  private boolean stepOthers() {
    boolean busy = air.step(now);
    busy |= hub != null && hub.step(now, utc);
    busy |= stepNeighbours();
    busy |= hubStation.step(now);
    busy |= appliances.step(now);
    return busy;
  }
}
