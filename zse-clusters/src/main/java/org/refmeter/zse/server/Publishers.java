package org.refmeter.zse.server;

import java.util.ArrayList;
import java.util.List;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.join.DeviceLog;
import org.refmeter.core.platform.han.Radio;

/** Has a device's servers tell of what has changed, as fast as its radio can take that. */
public final class Publishers {
  private final Radio radio;
  private final Partners partners;
  private final List<Publisher> all = new ArrayList<>();

  /** The first publisher that has not looked at the settings since they last changed. */
  private int firstUnaware;

  public Publishers(Radio radio, Partners partners) {
    this.radio = radio;
    this.partners = partners;
  }

  @StartUp
  public void add(Publisher publisher) {
    all.add(publisher);
  }

  public void settingsChanged() {
    firstUnaware = 0;
  }

  /**
   * One that finds the radio's queue too full goes on from there in a later turn. Returns true if
   * it has welcomed a device, since there may be another.
   */
  public boolean step() {
    if (!radio.hasRoom()) {
      return false;
    }
    for (int i = 0; i < all.size(); i++) {
      boolean settingsChanged = i == firstUnaware;
      if (settingsChanged && !radio.hasRoom()) {
        return false;
      }
      firstUnaware += settingsChanged ? 1 : 0;
      all.get(i).publishChanges(settingsChanged);
    }
    int newcomer = radio.hasRoom() ? partners.takeNewcomer() : DeviceLog.NOT_FOUND;
    for (int i = 0; newcomer != DeviceLog.NOT_FOUND && i < all.size(); i++) {
      all.get(i).welcome(newcomer);
    }
    return newcomer != DeviceLog.NOT_FOUND;
  }
}
