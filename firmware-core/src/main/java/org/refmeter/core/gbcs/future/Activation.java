package org.refmeter.core.gbcs.future;

import java.util.ArrayList;
import java.util.List;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.clock.Alarm;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.clock.Scheduler;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Setting;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.platform.time.Dates;

/** Makes a passive value active: at once, or at a stored time and with an alert (GBCS 9.2.2.6). */
public final class Activation implements Alarm {
  /** What every activation needs from the meter. */
  public static final class Context {
    public final Store store;
    public final DeviceClock clock;
    public final Scheduler scheduler;
    public final Events events;

    private final List<Activation> all = new ArrayList<>();

    private int activations;

    /** Counts the settings that have become active, for whoever must then look at them again. */
    public int activations() {
      return activations;
    }

    /** For a change of a setting that has no activation. */
    public void countChange() {
      activations++;
    }

    /**
     * Activates, whatever its time and with no alert, the change that waits under this reference.
     */
    public void activate(ByteView reference) {
      for (int i = 0; i < all.size(); i++) {
        Activation each = all.get(i);
        if (each.isWaiting() && each.state.string(REFERENCE, each.reference).sameAs(reference)) {
          each.cancel();
          each.activate();
        }
      }
    }

    /** Cancels every change that waits for its time. */
    public void cancelAll() {
      for (int i = 0; i < all.size(); i++) {
        all.get(i).cancel();
      }
    }

    public Context(Store store, DeviceClock clock, Scheduler scheduler, Events events) {
      this.store = store;
      this.clock = clock;
      this.scheduler = scheduler;
      this.events = events;
    }
  }

  /** The part of the meter that lives by the setting. */
  public interface Owner {
    void activated();
  }

  /** False if the passive value makes no sense beside the other settings. */
  public interface Condition {
    boolean holds();
  }

  private static final int MAX_REFERENCE = 19;
  private static final int TIME = 0;
  private static final int POSITION = TIME + 8;
  private static final int REFERENCE = POSITION + 1;
  private static final int SIZE = REFERENCE + 1 + MAX_REFERENCE;

  private final Context context;
  private final Region state;
  private final Setting active;
  private final Setting passive;
  private final ByteView reference = new ByteView();
  private Owner owner = () -> {};
  private Condition condition = () -> true;
  private @Nullable Activation follower;

  Activation(Context context, int regionId, Setting active, Setting passive) {
    this.context = context;
    this.active = active;
    this.passive = passive;
    state = context.store.region(regionId, SIZE);
    cancel();
    context.scheduler.add(this);
    context.all.add(this);
  }

  @StartUp
  public void setOwner(Owner owner) {
    this.owner = owner;
  }

  @StartUp
  public void setCondition(Condition condition) {
    this.condition = condition;
  }

  /** For an instruction that sets two things, and has one time and one alert. Returns the other. */
  @StartUp
  public Activation lead(Activation other) {
    follower = other;
    return other;
  }

  /** For a setting that a method activates, with no time. */
  public boolean activateNow() {
    return schedule(Dates.START_OF_TIME, 0, reference);
  }

  public boolean isWaiting() {
    return dueAt() != Dates.END_OF_TIME;
  }

  /**
   * Activates now if the time has come, and otherwise when it does.
   *
   * @param position the instruction's place in its command, which orders equal times
   * @param reference names the instruction in the alert
   * @return false, with nothing done, if the passive value cannot be used
   */
  public boolean schedule(long utc, int position, ByteView reference) {
    cancel();
    if (utc == Dates.END_OF_TIME) {
      return true;
    }
    if (!condition.holds()) {
      return false;
    }
    if (utc <= context.clock.now()) {
      activate();
    } else {
      state.putI64(TIME, utc);
      state.putU8(POSITION, position);
      state.putString(REFERENCE, reference);
      context.scheduler.reconsider();
    }
    return true;
  }

  public void cancel() {
    state.putI64(TIME, Dates.END_OF_TIME);
  }

  @Override
  public long dueAt() {
    return state.i64(TIME);
  }

  /** After the ordinary alarms, so that a period which ends now is closed on the old setting. */
  @Override
  public long rank() {
    return 1L + state.u8(POSITION);
  }

  @Override
  public void fire() {
    cancel();
    boolean accepted = condition.holds();
    if (accepted) {
      activate();
    }
    context.events.raise(
        accepted ? DeviceEvent.FUTURE_DATED_ACTIONED : DeviceEvent.FUTURE_DATED_FAILED,
        state.string(REFERENCE, reference));
  }

  /** Every reference starts with it. */
  int messageCode() {
    return state.u16(REFERENCE + 1);
  }

  void moveTo(Activation other) {
    other.state.copyFrom(state);
    cancel();
  }

  void tellOwner() {
    context.activations++;
    owner.activated();
  }

  private void activate() {
    for (Activation each = this; each != null; each = each.follower) {
      each.active.copyFrom(each.passive);
    }
    tellOwner();
    context.scheduler.reconsider();
  }
}
