package org.refmeter.metrology.gas;

import org.refmeter.core.gas.port.Valve;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.InputPin;
import org.refmeter.core.port.OutputPin;

/**
 * A valve that a motor winds open or shut, with a switch at each end. It keeps trying to shut, but
 * has one try at opening, when it is told to: gas must never come on with nobody there.
 */
public final class MotorValve implements Valve, Task {
  /** The ends are watched this often while the motor runs, so that it barely stalls. */
  private static final int WATCH_MILLIS = 10;

  /** The motor stops before it is turned round. */
  private static final int REST_MILLIS = 200;

  /** An open valve may lose its end switch for this long, as in a knock. */
  private static final int GRACE_MILLIS = 1000;

  /**
   * A valve that will not shut is tried after a minute, then two, and so on up to about an hour.
   */
  private static final long FIRST_RETRY_MILLIS = 60_000;

  private static final int MAX_DOUBLINGS = 6;

  private enum Motor {
    STILL,
    OPENING,
    SHUTTING
  }

  private final OutputPin openMotor;
  private final OutputPin shutMotor;
  private final InputPin openEnd;
  private final InputPin shutEnd;
  private final int travelMillis;
  private Motor motor = Motor.STILL;
  private boolean released = true;
  private boolean told;
  private boolean wantedOpen;
  private boolean mayOpen;
  private boolean owesMove;
  private long giveUpAt;
  private long restedAt = Long.MIN_VALUE;
  private long strandedAt = NEVER;
  private int failuresToShut;
  private boolean stranded;

  /** The motor is never on for longer than the time given. */
  public MotorValve(
      OutputPin openMotor,
      OutputPin shutMotor,
      InputPin openEnd,
      InputPin shutEnd,
      int travelMillis) {
    this.openMotor = openMotor;
    this.shutMotor = shutMotor;
    this.openEnd = openEnd;
    this.shutEnd = shutEnd;
    this.travelMillis = travelMillis;
  }

  /**
   * The first call says how it was left, and so never opens it. Nor is one opened that would not
   * shut.
   */
  @Override
  public void set(boolean open) {
    mayOpen = open && failuresToShut == 0 && (mayOpen || (told && !wantedOpen));
    wantedOpen = open;
    told = true;
  }

  @Override
  public boolean step(long nowMillis) {
    if (motor != Motor.STILL) {
      watchMotor(nowMillis);
    } else if (!released) {
      release(nowMillis);
    }
    boolean isThere = !told || (wantedOpen ? isOpen() : isShut());
    boolean isStill = motor == Motor.STILL;
    if (isThere && isStill) {
      mayOpen = false;
      failuresToShut = 0;
    }
    owesMove = !isThere && isStill && (mayOpen || !wantedOpen);
    if (owesMove && released && nowMillis >= restedAt) {
      start(nowMillis);
    }
    boolean isAdrift = wantedOpen && !isThere && isStill && !mayOpen && motor == Motor.STILL;
    strandedAt = isAdrift ? Math.min(strandedAt, nowMillis + GRACE_MILLIS) : NEVER;
    stranded = nowMillis >= strandedAt;
    return false;
  }

  @Override
  public long wakeAt(long nowMillis) {
    if (motor != Motor.STILL || !released) {
      return nowMillis + WATCH_MILLIS;
    }
    return owesMove ? restedAt : stranded ? NEVER : strandedAt;
  }

  /** Both switches at once is a fault in the wiring, and neither is believed. */
  public boolean isOpen() {
    return openEnd.isActive() && !shutEnd.isActive();
  }

  public boolean isShut() {
    return shutEnd.isActive() && !openEnd.isActive();
  }

  public boolean isMoving() {
    return motor != Motor.STILL;
  }

  /** True if it should be open and is not. It will stay so until it has been told to shut. */
  public boolean isStranded() {
    return stranded;
  }

  public boolean hasFailedToShut() {
    return failuresToShut > 0;
  }

  /** Turns the motor off now. If a pin fails, each later step tries again. */
  public void release(long nowMillis) {
    boolean openOff = openMotor.set(false);
    released = shutMotor.set(false) && openOff;
    motor = Motor.STILL;
    restedAt = Math.max(restedAt, nowMillis + REST_MILLIS);
  }

  private void start(long nowMillis) {
    motor = wantedOpen ? Motor.OPENING : Motor.SHUTTING;
    giveUpAt = nowMillis + travelMillis;
    mayOpen = false;
    owesMove = false;
    released = false;
    (wantedOpen ? openMotor : shutMotor).set(true);
  }

  private void watchMotor(long nowMillis) {
    boolean opening = motor == Motor.OPENING;
    if (opening ? isOpen() || !wantedOpen : isShut()) {
      release(nowMillis);
    } else if (nowMillis >= giveUpAt) {
      if (!opening) {
        restedAt = nowMillis + (FIRST_RETRY_MILLIS << Math.min(failuresToShut++, MAX_DOUBLINGS));
        mayOpen = false; // Whoever asked will have gone by the end of that rest.
      }
      release(nowMillis);
    }
  }
}
