package org.refmeter.zse.server;

import org.refmeter.core.billing.household.Tenancy;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * Answers the two requests for a run of periods. An answer stops at a gap, which it cannot show.
 */
public abstract class ProfileReader {
  public static final int MAX_PERIODS = 240;

  /** The ZCL header, and the fields of the answer that has more. */
  private static final int BEFORE_VALUES = 3 + 11;

  private static final int VALUE_SIZE = 3;
  private static final int HALF_HOUR = 1800;
  private static final int THIRTY_MINUTES = 2;
  private static final int UNDEFINED_CHANNEL = 1;
  private static final int TOO_MANY_PERIODS = 4;
  private static final int NO_INTERVALS = 5;

  protected static final int DELIVERED = 0;

  // The sample ids (GBCS 10.4.2.11).

  private static final int PROFILE_LOG = 0;
  private static final int DAILY_LOG = 1;
  private static final int A_DAY = 0xFFFF;

  private final Cluster cluster;
  private final Tenancy tenancy;
  protected final ByteView entry = new ByteView();

  // What the request in hand is for.
  protected int channel;
  protected boolean daily;

  protected ProfileReader(Cluster cluster, Tenancy tenancy) {
    this.cluster = cluster;
    this.tenancy = tenancy;
  }

  /** Whether the meter keeps what the request is for. */
  protected abstract boolean isKept();

  /** Its entries start with the end of their period. */
  protected abstract Ring log();

  /** Of the {@link #entry}. */
  protected abstract long value();

  /** The latest half hour comes first. */
  public final int sendProfile(Payload request, Peer to) {
    channel = request.small("channel");
    daily = false;
    Ring log = log();
    long end = request.number("end");
    long last = end == 0 ? log.end() - 1 : log.byTime.latestUpTo(end);
    end = log.read(last, entry) ? entry.u32(0) : end;
    int wanted = request.small("count");
    boolean known = isKept();
    int count = known ? run(last, -1, Math.min(wanted, mostFor(to))) : 0;
    int status = count == 0 ? NO_INTERVALS : 0;
    status = count == mostFor(to) && wanted > count ? TOO_MANY_PERIODS : status;
    LeWriter out = cluster.begin(ZseCommand.GET_PROFILE_RESPONSE, to).u32(end);
    out.u8(known ? status : UNDEFINED_CHANNEL).u8(THIRTY_MINUTES).u8(count);
    return cluster.send(write(last, -1, count, out));
  }

  /** The earliest comes first. A sample's time is the end of its period. */
  public final int sendSamples(Payload request, Peer to) {
    int sample = request.small("sample");
    channel = request.small("channel");
    daily = sample == DAILY_LOG;
    boolean known = (daily || sample == PROFILE_LOG) && isKept();
    long earliest = Math.max(request.number("start"), tenancy.lastChange() + period());
    long first = log().byTime.earliestAfter(earliest - 1);
    int count = known ? run(first, 1, Math.min(request.small("count"), mostFor(to))) : 0;
    if (count == 0 || !log().read(first, entry)) {
      return ZclStatus.NOT_FOUND;
    }
    LeWriter out = cluster.begin(ZseCommand.GET_SAMPLED_DATA_RESPONSE, to).u16(sample);
    out.u32(entry.u32(0)).u8(channel).u16(daily ? A_DAY : HALF_HOUR).u16(count);
    return cluster.send(write(first, 1, count, out));
  }

  private int mostFor(Peer to) {
    return Math.min(MAX_PERIODS, (cluster.longestFrameFor(to) - BEFORE_VALUES) / VALUE_SIZE);
  }

  private int period() {
    return daily ? Dates.SECONDS_PER_DAY : HALF_HOUR;
  }

  /** How many entries, from one and in a direction, adjoin and are the householder's to see. */
  private int run(long from, int direction, int limit) {
    long expected = log().read(from, entry) ? entry.u32(0) : 0;
    int count = 0;
    while (count < limit
        && log().read(from + (long) direction * count, entry)
        && entry.u32(0) == expected
        && !tenancy.withholds(expected - period())) {
      expected += (long) direction * period();
      count++;
    }
    return count;
  }

  /** Each is the low 24 bits of what the supplier would read (GBCS 10.4.2.11). */
  private LeWriter write(long from, int direction, int count, LeWriter out) {
    for (int i = 0; i < count; i++) {
      out.number(VALUE_SIZE, log().read(from + (long) direction * i, entry) ? value() : -1);
    }
    return out;
  }
}
