package org.refmeter.bench.lab;

import java.util.function.LongSupplier;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Radio;

/** Lists what a meter's links carry, as the meter sees it. */
final class Recorder implements Trace {
  private static final int ZDO_ENDPOINT = 0;

  private final Traffic traffic;
  private final LongSupplier utc;
  private final BlockJoiner commands;
  private final BlockJoiner answers;

  Recorder(Traffic traffic, LongSupplier utc) {
    this.traffic = traffic;
    this.utc = utc;
    commands = new BlockJoiner(whole -> traffic.add(utc.getAsLong(), Traffic.WAN, true, whole));
    answers = new BlockJoiner(whole -> traffic.add(utc.getAsLong(), Traffic.WAN, false, whole));
  }

  @Override
  public void carried(Link link, boolean toMeter, ByteView bytes) {
    switch (link) {
      case WAN -> (toMeter ? commands : answers).hear(bytes.toArray());
      case OPTICAL -> traffic.add(utc.getAsLong(), "Optical", toMeter, bytes.toArray());
      case DLMS, SML -> traffic.add(utc.getAsLong(), link.name(), toMeter, bytes.toArray());
    }
  }

  @Override
  public void carried(boolean toMeter, ApsMessage message) {
    String peer = "%016X".formatted(message.peer);
    traffic.add(
        utc.getAsLong(),
        toMeter,
        toMeter ? message.peer : Traffic.WATCHED,
        toMeter ? Traffic.WATCHED : message.peer,
        new HanMessage(
            toMeter ? peer : "the meter",
            toMeter ? "the meter" : peer,
            message.localEndpoint == ZDO_ENDPOINT ? 0 : Radio.SMART_ENERGY,
            message.cluster,
            message.secure,
            ByteView.of(message.payload.toArray())));
  }
}
