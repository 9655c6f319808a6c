package org.refmeter.board.gsme;

import java.util.Objects;
import java.util.function.Function;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.board.log.EventLines;
import org.refmeter.board.log.HanLines;
import org.refmeter.board.wired.Ncp;
import org.refmeter.board.wired.NcpWatch;
import org.refmeter.board.wired.Outside;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.gas.GasRegion;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gas.port.Battery;
import org.refmeter.core.gas.port.GasBoard;
import org.refmeter.core.gas.port.GasFlow;
import org.refmeter.core.gas.port.GasSensors;
import org.refmeter.core.platform.loop.Loop;
import org.refmeter.core.platform.loop.Reaction;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.HubTime;
import org.refmeter.core.port.I2cDevice;
import org.refmeter.core.port.InputPin;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.Panel;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.port.TamperSensors;
import org.refmeter.metrology.gas.GasInputs;
import org.refmeter.metrology.gas.Ltc2942;
import org.refmeter.metrology.gas.MotorValve;
import org.refmeter.metrology.gas.PulseCounter;
import org.refmeter.rtc.RtcWatch;
import org.refmeter.zigbee.ash.Uart;
import org.refmeter.zse.gsme.han.GasLink;

/**
 * The one wiring of a gas meter: its drivers on its parts, and the firmware on those. A real board
 * turns it in real time, and a {@link SteppedGasMeter} in a simulated world's.
 */
final class GasWiring implements GasBoard {
  private final GasParts parts;
  private final MonotonicClock clock;
  private final Outside outside;
  private final @Nullable Ncp ncp;
  private final PulseCounter flow;
  private final MotorValve valve;
  private final Ltc2942 battery;
  private final GasInputs sensors;
  private final GasFirmware firmware;
  private final Loop inputs;
  private final Loop outputs;

  /** The caller then opens the store, and calls {@link #start}. */
  GasWiring(
      Store store,
      BoardFile file,
      GasParts parts,
      Outside outside,
      SecureElement keys,
      Cryptography cryptography) {
    this.parts = parts;
    clock = parts.clock();

    Function<Key, InputPin> pins = parts.inputs();
    valve = GasParts.valve(file, pins, parts.outputs());
    flow = GasParts.counter(file, parts.pulses());
    battery =
        new Ltc2942(
            Objects.requireNonNullElseGet(parts.gaugeBus(), NoGauge::new),
            GasParts.cell(file),
            new Amount(store, GasRegion.BATTERY_USED, 0));
    sensors =
        new GasInputs(
            pins.apply(Key.BATTERY_COVER),
            pins.apply(Key.TILT),
            pins.apply(Key.POWER_FAIL),
            flow,
            battery);
    Uart line = parts.ncp();
    ncp = line == null ? null : Ncp.sleepy(line);
    GasLink hub = null;
    if (ncp != null) {
      ncp.radio().traceTo(outside.trace());
      hub = new GasLink(store, ncp.radio(), ncp.drops());
    }
    this.outside = hub == null ? outside : outside.through(hub.link(), hub.time());
    firmware = new GasFirmware(store, this, hub, keys, cryptography, outside.trace());
    GasMeter meter = firmware.meter();
    meter.events.setWatcher(new EventLines());
    HanLines han = ncp == null ? null : new HanLines(ncp.radio());
    inputs = new Loop(parts.clock(), flow, sensors);
    outputs =
        new Loop(
            parts.clock(),
            valve,
            parts.gaugeBus() == null ? Reaction.to(now -> false) : battery,
            new GasFaults(meter, parts.pulses(), flow, valve, battery),
            ncp == null
                ? Reaction.to(now -> false)
                : new NcpWatch(ncp.radio(), meter.events, clock.millis()),
            // It is not worth a wake of its own.
            Reaction.to(new RtcWatch(parts.rtc(), meter.clock, meter.events)::step),
            Reaction.to(
                now -> {
                  if (han != null) {
                    han.look();
                  }
                  return false;
                }));
  }

  @StartUp
  void start() {
    flow.start();
    firmware.start();
  }

  /** One turn. Returns true if there is more to do at once. */
  boolean turn() {
    boolean busy = inputs.turn();
    busy |= firmware.turn();
    return outputs.turn() || busy;
  }

  /** The monotonic time of the next turn, unless an input changes or the NCP speaks first. */
  long wakeAt() {
    return Math.min(firmware.wakeAt(), Math.min(inputs.wakeAt(), outputs.wakeAt()));
  }

  /** It books the last pulses, and leaves the motor off. */
  void powerDown() {
    long now = clock.millis();
    flow.step(now);
    firmware.meter().tariff.consume(flow.takeLitres());
    valve.release(now);
    firmware.powerDown();
  }

  GasFirmware firmware() {
    return firmware;
  }

  @Nullable
  Ncp ncp() {
    return ncp;
  }

  @Override
  public GasFlow flow() {
    return flow;
  }

  @Override
  public MotorValve valve() {
    return valve;
  }

  @Override
  public Battery battery() {
    return battery;
  }

  @Override
  public GasSensors gasSensors() {
    return sensors;
  }

  @Override
  @StartUp
  public TamperSensors tamperSensors() {
    return parts.tampers();
  }

  @Override
  @StartUp
  public Panel panel() {
    return parts.panel();
  }

  @Override
  public MonotonicClock monotonicClock() {
    return clock;
  }

  @Override
  @StartUp
  public RealTimeClock realTimeClock() {
    return parts.rtc();
  }

  @Override
  public HubTime hubTime() {
    return outside.hubTime();
  }

  @Override
  public MessageLink link() {
    return Objects.requireNonNull(outside.link());
  }

  private static final class NoGauge implements I2cDevice {
    @Override
    public boolean read(int firstRegister, byte[] into, int length) {
      return false;
    }

    @Override
    public boolean write(int firstRegister, byte[] from, int length) {
      return false;
    }
  }
}
