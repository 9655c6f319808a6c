package org.refmeter.zse.gsme;

import org.refmeter.core.StartUp;
import org.refmeter.core.gas.history.GasLogs;
import org.refmeter.core.gas.history.NetworkSampling;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.zcl.Attributes;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Records;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** Answers Get Sampled Data from the profile, and from one other log of times and litres. */
public final class GasSamples {
  // The sample ids (GBCS 10.4.2.11).
  public static final int PROFILE = 0;
  public static final int DAILY = 1;
  public static final int NETWORK_LOG = 2;

  private static final int CONSUMPTION = 0;
  private static final int SAMPLE_SIZE = 3;
  private static final int NO_SAMPLE = 0xFFFFFF;

  /** A day does not fit in the interval's two bytes, and this stands for it (GCS61). */
  private static final int LONGEST_INTERVAL = 0xFFFF;

  /** What goes before the samples: the ZCL header, and five fields. */
  private static final int HEADER_SIZE = 3 + 11;

  private final Cluster cluster;
  private final Attributes.NumberSource earliest;
  private final Ring profile;
  private final int otherId;
  private final Ring other;
  private final ByteView entry = new ByteView();
  private final Run run;
  private boolean keepsToPeriod = true;

  /** Whoever asks is given no interval that began before the earliest time, if there is one. */
  public GasSamples(
      Cluster cluster, Attributes.NumberSource earliest, Ring profile, int otherId, Ring other) {
    this.cluster = cluster;
    this.earliest = earliest;
    this.profile = profile;
    this.otherId = otherId;
    this.other = other;
    run = new Run(profile);
  }

  /** For the HAN, where the count runs from the first sample that there is, as ZigBee has it. */
  @StartUp
  public void countFromFirstSample() {
    keepsToPeriod = false;
  }

  /** Only the first sample has a time, so each interval that has no entry is marked as invalid. */
  public int send(Payload request, Peer to) {
    int id = request.small("sample");
    Ring log = id == PROFILE ? profile : other;
    int seconds =
        id == PROFILE
            ? GasLogs.HALF_HOUR
            : id == DAILY ? Dates.SECONDS_PER_DAY : NetworkSampling.SECONDS;
    int wanted =
        Math.min(
            Math.min(request.small("count"), log.capacity()),
            (cluster.longestFrameFor(to) - HEADER_SIZE) / SAMPLE_SIZE);
    long from =
        Math.max(request.number("start"), earliest.get() > 0 ? earliest.get() + seconds : 0);
    long number = log.byTime.earliestAfter(from - 1);
    if ((id != PROFILE && id != otherId)
        || request.small("channel") != CONSUMPTION
        || wanted == 0
        || !log.read(number, entry)) {
      return ZclStatus.NOT_FOUND;
    }
    long start = entry.u32(0);
    wanted = (int) Math.min(wanted, placesFrom(start, request, log, seconds));
    if (wanted <= 0) {
      return ZclStatus.NOT_FOUND;
    }
    LeWriter out =
        cluster
            .begin(ZseCommand.GET_SAMPLED_DATA_RESPONSE, to)
            .u16(id)
            .u32(start)
            .u8(CONSUMPTION)
            .u16(Math.min(seconds, LONGEST_INTERVAL));
    run.open(log, number, start, seconds, wanted);
    return cluster.send(out.u16(run.count), run);
  }

  /**
   * A remote party's start and count stand for a period (GCS17, GCS61), unless they ask from the
   * start of time or for a whole log. This is how many intervals it has from the first sample on.
   */
  private long placesFrom(long first, Payload request, Ring log, int seconds) {
    long start = request.number("start");
    int count = request.small("count");
    boolean isPeriod = keepsToPeriod && start > 1 && count < log.capacity();
    return isPeriod ? count - (first - start) / seconds : count;
  }

  /**
   * The samples of one answer. A whole profile is too long to hold, so they are read as they go.
   */
  private static final class Run implements Records {
    private final ByteView entry = new ByteView();
    private Ring log;
    private long number;
    private long start;
    private int seconds;
    private int count;
    private int written;

    Run(Ring log) {
      this.log = log;
    }

    void open(Ring from, long first, long startTime, int interval, int wanted) {
      log = from;
      number = first;
      start = startTime;
      seconds = interval;
      written = 0;
      count = 0;
      for (long at = first; at < log.end() && count < wanted; at++) {
        count = (int) Math.min(wanted, Math.max(count, placeOf(at) + 1));
      }
    }

    @Override
    public int remaining() {
      return (count - written) * SAMPLE_SIZE;
    }

    @Override
    public void writeSome(LeWriter out, int room) {
      for (int last = Math.min(count, written + room / SAMPLE_SIZE); written < last; written++) {
        long place = placeOf(number);
        while (place < written && number < log.end()) {
          place = placeOf(++number);
        }
        boolean isThere = place == written;
        out.number(SAMPLE_SIZE, isThere ? Math.min(entry.u32(4), NO_SAMPLE - 1) : NO_SAMPLE);
        number += isThere ? 1 : 0;
      }
    }

    /** Reads an entry, and says which interval it is for. Negative if it is for none. */
    private long placeOf(long at) {
      return log.read(at, entry) ? (entry.u32(0) - start) / seconds : -1;
    }
  }
}
