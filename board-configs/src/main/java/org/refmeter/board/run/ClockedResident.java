package org.refmeter.board.run;

import org.refmeter.board.world.World;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.RegionId;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.rtc.Ds3231;

/** A resident whose wiring leaves the world's time to it: any device but a meter. */
public abstract class ClockedResident extends StoredResident {
  protected final World world;
  protected final RealTimeClock rtc;

  /** The world's time rides in the device's commits, as it does in a meter's. */
  private final Region savedTime;

  protected ClockedResident(RunOptions options, Trace listener, World world) {
    super(options, listener);
    this.world = world;
    rtc = new Ds3231(world.rtcBus());
    savedTime = store.region(RegionId.BOARD, 8);
    savedTime.putI64(0, NEVER_RUN);
  }

  /** Starts the firmware, once the clocks are set. */
  protected abstract void start();

  @Override
  public final long stoppedAt() {
    return savedTime.i64(0);
  }

  @StartUp
  @Override
  public final void powerUp(long utc) {
    savedTime.putI64(0, utc);
    rtc.set(utc);
    world.jumpTo(utc);
    start();
    store.commit();
  }

  @Override
  public final void tick() {
    world.tick();
    savedTime.putI64(0, world.utc());
  }

  @Override
  public final void sleep(int seconds) {
    world.pass(seconds);
  }
}
