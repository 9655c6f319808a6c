package org.refmeter.board.hub;

import java.util.Objects;
import org.refmeter.board.log.EventLines;
import org.refmeter.board.log.HanLines;
import org.refmeter.board.wired.NcpWatch;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.device.DeviceBoard;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.envelope.TracedLink;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.hub.Gpf;
import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.hub.routing.Outbox;
import org.refmeter.core.hub.routing.Router;
import org.refmeter.core.hub.routing.WanQueue;
import org.refmeter.core.platform.clock.NoRtc;
import org.refmeter.core.platform.crypto.AesMmo;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.TrustCentre;
import org.refmeter.core.platform.loop.Reaction;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.Entropy;
import org.refmeter.core.port.HubTime;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.port.Watchdog;
import org.refmeter.rtc.RtcWatch;
import org.refmeter.rtc.WatchdogFeeder;
import org.refmeter.zigbee.ash.Uart;
import org.refmeter.zigbee.host.NcpCoordinator;
import org.refmeter.zse.hub.HubHan;

/**
 * The one wiring of a hub: its firmware on its parts, and the tasks that watch them. A real board
 * turns it in real time, and a simulated home in its own.
 */
public final class HubWiring {
  /**
   * A hub's parts, whether they are on a real board or a simulated one.
   *
   * @param rtc without one, the time is invalid after each start, until the WAN gives it
   */
  @StartUp
  public record Parts(
      MonotonicClock clock,
      @Nullable RealTimeClock rtc,
      Uart ncp,
      Entropy entropy,
      MessageLink wan,
      HubTime wanTime) {}

  private static final Task NOTHING = Reaction.to(now -> false);

  private final MonotonicClock clock;
  private final HubFirmware firmware;
  private final HanLines hanLines;
  private final Task rtcWatch;
  private final Drops drops = new Drops();
  private final NcpCoordinator radio;
  private final HubHan han;
  private Task ncpWatch = NOTHING;
  private Task watchdog = NOTHING;

  /** The caller then opens the store, and starts the firmware. */
  public HubWiring(
      Store store, Parts parts, Trace trace, SecureElement keys, Cryptography cryptography) {
    this(
        store,
        parts,
        new WanQueue(store, new TracedLink(parts.wan(), trace)),
        trace,
        keys,
        cryptography);
  }

  /** For a hub that does not keep in its store what it sends to the WAN. */
  public HubWiring(
      Store store,
      Parts parts,
      Outbox toWan,
      Trace trace,
      SecureElement keys,
      Cryptography cryptography) {
    clock = parts.clock();
    Network network = new Network(parts, drops);
    firmware =
        new HubFirmware(
            store,
            new Ports(parts, trace),
            toWan,
            network,
            drops,
            keys,
            new SoftwareSecureElement(Gpf.storeIn(store), parts.entropy()),
            cryptography,
            new Outcomes(trace));
    radio = Objects.requireNonNull(network.radio);
    radio.traceTo(trace);
    han = Objects.requireNonNull(network.han);
    Hub hub = firmware.hub();
    hub.events.setWatcher(new EventLines());
    hanLines = new HanLines(radio);
    RealTimeClock rtc = parts.rtc();
    rtcWatch = rtc == null ? NOTHING : new RtcWatch(rtc, hub.clock, hub.events);
  }

  /**
   * For a real board. Call it last, so that a mistake in setting up cannot restart the board for
   * ever.
   */
  @StartUp
  public void keepWatch(Watchdog started) {
    ncpWatch = new NcpWatch(radio, firmware.hub().events, clock.millis());
    watchdog = new WatchdogFeeder(started, firmware.hub().events);
  }

  /** One turn. Returns true if there is more to do at once. */
  public boolean turn() {
    boolean busy = firmware.turn();
    long now = clock.millis();
    rtcWatch.step(now);
    ncpWatch.step(now);
    hanLines.look();
    watchdog.step(now);
    return busy;
  }

  /** When the next turn is needed, unless the WAN or the NCP has something first. */
  public long wakeAt() {
    long now = clock.millis();
    return Math.min(firmware.wakeAt(), Math.min(ncpWatch.wakeAt(now), watchdog.wakeAt(now)));
  }

  public HubFirmware firmware() {
    return firmware;
  }

  public HubHan han() {
    return han;
  }

  public NcpCoordinator radio() {
    return radio;
  }

  public Drops drops() {
    return drops;
  }

  /** Makes the radio when the firmware has a log for it to follow. */
  @StartUp
  private static final class Network implements HubFirmware.HanMaker {
    private final Parts parts;
    private final Drops drops;
    private @Nullable NcpCoordinator radio;
    private @Nullable HubHan han;

    Network(Parts parts, Drops drops) {
      this.parts = parts;
      this.drops = drops;
    }

    @Override
    public Task make(Hub hub, Router router) {
      han = new HubHan(hub, router, this::coordinator, new AesMmo(), drops);
      return han;
    }

    private TrustCentre coordinator(TrustCentre.Register register) {
      radio = new NcpCoordinator(parts.ncp(), drops, parts.entropy(), register);
      return radio;
    }
  }

  @StartUp
  private record Ports(Parts parts, Trace trace) implements DeviceBoard {
    @Override
    public MonotonicClock monotonicClock() {
      return parts.clock();
    }

    @Override
    public RealTimeClock realTimeClock() {
      return Objects.requireNonNullElseGet(parts.rtc(), NoRtc::new);
    }

    @Override
    public HubTime hubTime() {
      return parts.wanTime();
    }

    @Override
    public MessageLink link() {
      return new TracedLink(parts.wan(), trace);
    }
  }

  /** The hub's own frames cross the WAN with all the others, and are not told of twice. */
  private static final class Outcomes implements Trace {
    private final Trace trace;

    Outcomes(Trace trace) {
      this.trace = trace;
    }

    @Override
    public void answered(UseCase useCase) {
      trace.answered(useCase);
    }

    @Override
    public void refused(Refusal refusal) {
      trace.refused(refusal);
    }

    @Override
    public void droppedBlock() {
      trace.droppedBlock();
    }

    @Override
    public void pushed(int code) {
      trace.pushed(code);
    }
  }
}
