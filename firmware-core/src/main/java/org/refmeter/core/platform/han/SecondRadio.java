package org.refmeter.core.platform.han;

/** A dual-band hub's sub-GHz radio. Channels are written as in {@link Channels}. */
public interface SecondRadio {
  /** What the radio is to make so, and who is told what it finds. */
  interface Owner {
    /** While there is none, the radio is off. */
    int channel();

    /** Where a state begins, in hundredths of a percent of the hour. */
    int threshold(DutyState state);

    /** A device has joined or rejoined, on either band. */
    void joined(long device);

    /** A device is on sub-GHz. If this returns false, it is sent away. */
    boolean admits(long device);

    /** A frame has come over sub-GHz. */
    void heard(long device, int dbm);

    void complained(long device);

    /** One result of a scan. */
    void measured(int channel, int dbm);

    /** The answer to {@link SecondRadio#count}. */
    void counted(int sent, int failed, int retried);
  }

  /** True while the network is up, on an NCP that has a second radio. */
  boolean isReady();

  /** True from a join until the owner has been told which band it was on. */
  boolean isSorting();

  DutyState duty();

  /** Measures the noise on some channels of one page. */
  void scan(int channels);

  /** Of the latest scan. */
  LinkKeys.Progress scanProgress();

  /** Tells a device that is awake to move. The number must rise with each move. */
  void announce(long device, int channel, int number);

  /** Asks what has become of the frames that were sent since it was last asked. */
  void count();
}
