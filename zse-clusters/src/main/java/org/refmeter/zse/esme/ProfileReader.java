package org.refmeter.zse.esme;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.LeWriter;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.store.Ring;
import org.refmeter.core.time.DateTimes;
import org.refmeter.core.time.Dates;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/** Answers the two requests for half hours. An answer stops at a gap, which it cannot show. */
final class ProfileReader {
  static final int MAX_PERIODS = 240;

  private static final int HALF_HOUR = 1800;
  private static final int THIRTY_MINUTES = 2;
  private static final int DELIVERED = 0;
  private static final int RECEIVED = 1;
  private static final int UNDEFINED_CHANNEL = 1;
  private static final int TOO_MANY_PERIODS = 4;
  private static final int NO_INTERVALS = 5;

  private final Cluster cluster;
  private final Meter meter;
  private final Usage.Total total;
  private final ByteView entry = new ByteView();

  ProfileReader(Cluster cluster, Meter meter, Usage.Total total) {
    this.cluster = cluster;
    this.meter = meter;
    this.total = total;
  }

  /** The latest half hour comes first. */
  int sendProfile(Payload request, Peer to) {
    int channel = request.small("channel");
    Ring log = logOf(channel);
    long end = request.number("end");
    long last = Rings.firstAfter(log, end == 0 ? Dates.END_OF_TIME : end, entry) - 1;
    end = log.read(last, entry) ? entry.u32(0) : end;
    int wanted = request.small("count");
    int count = channel > RECEIVED ? 0 : run(log, last, -1, Math.min(wanted, MAX_PERIODS));
    int status = count == 0 ? NO_INTERVALS : 0;
    status = count == MAX_PERIODS && wanted > count ? TOO_MANY_PERIODS : status;
    LeWriter out = cluster.begin(ZseCommand.GET_PROFILE_RESPONSE, to).u32(end);
    out.u8(channel > RECEIVED ? UNDEFINED_CHANNEL : status).u8(THIRTY_MINUTES).u8(count);
    return cluster.send(write(channel, last, -1, count, out));
  }

  /** The earliest comes first. A sample's time is the end of its half hour. */
  int sendSamples(Payload request, Peer to) {
    int channel = request.small("channel");
    Ring log = logOf(channel);
    long allowed = Math.max(0, DateTimes.parse(meter.tenancy.date(entry)));
    long earliest =
        Math.max(request.number("start"), Math.min(allowed, meter.clock.now()) + HALF_HOUR);
    long first = Rings.firstAfter(log, earliest - 1, entry);
    int count =
        channel > RECEIVED ? 0 : run(log, first, 1, Math.min(request.small("count"), MAX_PERIODS));
    if (count == 0 || !log.read(first, entry)) {
      return ZclStatus.NOT_FOUND;
    }
    LeWriter out =
        cluster.begin(ZseCommand.GET_SAMPLED_DATA_RESPONSE, to).u16(request.small("sample"));
    out.u32(entry.u32(0)).u8(channel).u16(HALF_HOUR).u16(count);
    return cluster.send(write(channel, first, 1, count, out));
  }

  private Ring logOf(int channel) {
    return channel == DELIVERED ? meter.profiles.activeImport : meter.profiles.export;
  }

  /** How many entries, from one and in a direction, adjoin and are the householder's to see. */
  private int run(Ring log, long from, int direction, int limit) {
    long expected = log.read(from, entry) ? entry.u32(0) : 0;
    int count = 0;
    while (count < limit
        && log.read(from + (long) direction * count, entry)
        && entry.u32(0) == expected
        && !meter.tenancy.withholds(expected - HALF_HOUR)) {
      expected += (long) direction * HALF_HOUR;
      count++;
    }
    return count;
  }

  private LeWriter write(int channel, long from, int direction, int count, LeWriter out) {
    for (int i = 0; i < count; i++) {
      boolean whole = logOf(channel).read(from + (long) direction * i, entry);
      ZclType.write(ZclType.UINT24, whole ? wattHours(channel) : ZclType.NO_VALUE, out);
    }
    return out;
  }

  private long wattHours(int channel) {
    long primary = total == Usage.Total.SECONDARY ? 0 : entry.u32(4);
    return primary + (channel == DELIVERED && total != Usage.Total.PRIMARY ? entry.u32(8) : 0);
  }
}
