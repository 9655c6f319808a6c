package org.refmeter.sim.board;

import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.board.gsme.SteppedGasMeter;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.world.JoinedDevices;
import org.refmeter.board.world.World;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.platform.loop.EdgeInput;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.core.port.HubTime;
import org.refmeter.core.port.I2cDevice;
import org.refmeter.core.port.InputPin;
import org.refmeter.core.port.OutputPin;
import org.refmeter.core.port.SpiDevice;
import org.refmeter.core.port.TamperSensors;
import org.refmeter.sim.chip.SimulatedLtc2942;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.load.Charger;
import org.refmeter.sim.load.ConstantLoad;
import org.refmeter.sim.load.Load;

/** The simulated board, on the mains and a HAN, with someone at its panel. */
public final class SimulatedWorld implements World {
  /** The built-in board, with every auxiliary switch fitted. */
  private static final BoardFile FILE =
      BoardFile.parse(
          "sim",
          BoardFile.builtIn("sim")
              + """
      [auxiliary]
      switch-1 = 5
      switch-2 = 6
      switch-3 = 12
      switch-4 = 13
      switch-5 = 16
      """);

  final SimulatedBoard board;
  final SimulatedMains mains;

  private final SimulatedPanel panel = new SimulatedPanel();
  private final @Nullable SimulatedHan han;
  private @Nullable JoinedDevices log;
  private long utc;
  private boolean wanGivesTime = true;

  public SimulatedWorld(Load load, @Nullable SimulatedHan han) {
    this(FILE, load, han);
  }

  /** A gas meter's, with no gas flowing yet. */
  @StartUp
  public static SimulatedWorld forGas(@Nullable SimulatedHan han) {
    return new SimulatedWorld(BoardFile.find(SteppedGasMeter.BOARD), new ConstantLoad(0), han);
  }

  /** A keypad's or a load switch's. */
  @StartUp
  public static SimulatedWorld forAccessory(StoredDevice kind) {
    return new SimulatedWorld(BoardFile.find("sim-" + kind.word()), new ConstantLoad(0), null);
  }

  private SimulatedWorld(BoardFile file, Load load, @Nullable SimulatedHan han) {
    this.han = han;
    board = new SimulatedBoard(file, 0);
    mains = new SimulatedMains(board, load);
  }

  @Override
  @StartUp
  public SpiDevice meteringBus() {
    return board.meteringBus();
  }

  @Override
  @StartUp
  public I2cDevice rtcBus() {
    return board.rtcBus();
  }

  @StartUp
  @Override
  public I2cDevice gaugeBus() {
    return board.gaugeBus(SimulatedLtc2942.ADDRESS);
  }

  @Override
  public EdgeInput gasPulses() {
    return board.edges(Key.GAS_PULSE);
  }

  public void plugIn(Charger charger) {
    mains.plugInCharger(charger.controller(), charger.watts());
  }

  public SimulatedBoard board() {
    return board;
  }

  /** A second is too long to show the mains' cycles, so the load sense is steady. */
  @Override
  @StartUp
  public InputPin input(String key) {
    Key pin = Key.valueOf(key);
    return pin == Key.LOAD_SENSE ? mains::isLoadSideLive : board.input(pin);
  }

  @Override
  @StartUp
  public OutputPin output(String key) {
    return board.output(Key.valueOf(key));
  }

  @Override
  public SimulatedPanel panel() {
    return panel;
  }

  @Override
  public TamperSensors tamperSensors() {
    return panel;
  }

  @Override
  public long millis() {
    return board.millis();
  }

  @Override
  public long utc() {
    return utc;
  }

  @Override
  public long wanTime() {
    return wanGivesTime ? utc : HubTime.UNKNOWN;
  }

  public void setWanGivesTime(boolean gives) {
    wanGivesTime = gives;
  }

  @Override
  public void jumpTo(long newUtc) {
    utc = newUtc;
    mains.jumpTo(utc);
    if (board.gas != null) {
      board.gas.jumpTo(utc);
    }
  }

  @Override
  public void tick() {
    board.moveClocks(1000);
    utc++;
    if (board.gas == null) {
      mains.flowUntil(utc);
    }
  }

  @Override
  public void pass(int seconds) {
    board.moveClocks(1000 * seconds);
    utc += seconds;
  }

  @Override
  public void leaveAlone(boolean alone) {
    if (han != null) {
      han.leaveAlone(alone);
    }
  }

  /**
   * The first second at which a device with this wake time is due, or one of its inputs may change.
   */
  public long wakeSecond(long wakeAt) {
    if (wakeAt <= millis() + 1000) {
      return utc + 1;
    }
    long seconds = Math.min(Dates.SECONDS_PER_DAY, (wakeAt - millis() - 1) / 1000 + 1);
    return utc + (board.gas == null ? seconds : board.gas.secondsToNextChange(seconds));
  }

  @Override
  public void waitForChips(int millis) {
    board.moveClocks(millis);
  }

  @Override
  public void waitForContacts(int millis) {
    board.contactor.pass(millis);
  }

  @Override
  public void restoreContacts(boolean supplyIsOn) {
    board.contactor.knock(supplyIsOn);
    if (board.gas != null) {
      board.gas.valve.put(supplyIsOn);
    }
  }

  @Override
  @StartUp
  public void admit(long entityId, JoinedDevices joined) {
    log = joined;
    if (han != null) {
      han.powerUp(entityId, joined, millis(), utc);
    }
  }

  @Override
  public boolean turn(boolean deviceIsBusy) {
    return han == null ? deviceIsBusy : han.step(millis(), utc) || deviceIsBusy || han.start();
  }

  /** That of the meter on this board, once it has started. */
  public @Nullable JoinedDevices joinedDevices() {
    return log;
  }
}
