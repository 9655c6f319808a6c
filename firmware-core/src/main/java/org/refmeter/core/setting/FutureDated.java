package org.refmeter.core.setting;

import org.refmeter.core.StartUp;
import org.refmeter.core.store.Region;

/**
 * A setting's active and passive values (GBCS 9.2.2.1). A change is made in a draft, so one that
 * turns out to be bad leaves the passive value as it was.
 */
public final class FutureDated<T extends Setting> {
  /** Makes the view of one copy of the setting. */
  @StartUp
  public interface Factory<T> {
    T over(Region region);
  }

  private final T active;
  private final T passive;
  private final T draft;
  private final Activation activation;

  /** Takes three region numbers, from {@code firstId}. */
  public FutureDated(Activation.Context context, int firstId, int size, Factory<T> factory) {
    active = factory.over(context.store.region(firstId, size));
    passive = factory.over(context.store.region(firstId + 1, size));
    draft = factory.over(new Region(size));
    activation = new Activation(context, firstId + 2, active.region, passive.region);
  }

  public T active() {
    return active;
  }

  public T passive() {
    return passive;
  }

  /** A copy of the passive value, to be changed and then kept or forgotten. */
  public T draft() {
    draft.region.copyFrom(passive.region);
    return draft;
  }

  public void keepDraft() {
    passive.region.copyFrom(draft.region);
  }

  public Activation activation() {
    return activation;
  }
}
