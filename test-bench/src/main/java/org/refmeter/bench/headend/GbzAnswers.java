package org.refmeter.bench.headend;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.refmeter.bench.zcl.Gbz;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZclType;

/** What a head end makes of a GBZ response (GBCS 7.2.4 and 7.2.10). */
final class GbzAnswers {
  private static final int CLUSTER_COMMAND = 0x01;
  private static final int DEFAULT_RESPONSE = 0x0B;
  private static final int READ_ATTRIBUTES_RESPONSE = 0x01;
  private static final int TOP_UP_RESPONSE = 0x03;
  private static final int CLEAR_LOG_RESPONSE = 0x02;
  private static final int START_SAMPLING_RESPONSE = 0x0D;

  private GbzAnswers() {}

  /**
   * False if the response is malformed, or any component reports a failure.
   *
   * @param opener gives the plaintext of an encrypted component, or nothing to pass over it
   */
  static boolean succeeded(ByteView payload, Function<ByteView, Optional<byte[]>> opener) {
    ByteReader in = new ByteReader().open(payload);
    boolean good = in.u16() == Gbz.PROFILE;
    for (int left = in.u8(); left > 0 && in.ok(); left--) {
      boolean encrypted = (in.u8() & Gbz.ENCRYPTED) != 0;
      int cluster = in.u16();
      ByteReader body = new ByteReader().open(in.take(in.u16(), new ByteView()));
      body.skip(encrypted ? 2 : 0);
      boolean general = (body.u8() & CLUSTER_COMMAND) == 0;
      body.skip(1);
      int id = body.u8();
      body.skip(encrypted ? 2 : 0);
      ByteView fields = body.take(body.remaining(), new ByteView());
      Optional<ByteView> plain =
          encrypted ? opener.apply(fields).map(ByteView::of) : Optional.of(fields);
      good &= body.ok() && plain.map(text -> isSuccess(cluster, general, id, text)).orElse(true);
    }
    return good && in.finished();
  }

  private static boolean isSuccess(int cluster, boolean general, int id, ByteView fields) {
    LeReader in = new LeReader();
    in.open(fields);
    // GCS21k's template gives its Default Response the frame control of a cluster's own command.
    if (id == DEFAULT_RESPONSE && (general || cluster == ClusterId.PRICE)) {
      in.u8();
      int status = in.u8();
      return in.ok() && (status == ZclStatus.SUCCESS || status == ZclStatus.NOT_FOUND);
    }
    if (general) {
      return id == READ_ATTRIBUTES_RESPONSE && hasEveryAttribute(in);
    }
    if (cluster == ClusterId.PREPAYMENT && id == TOP_UP_RESPONSE) {
      return Set.of(0x00, 0x10, 0x11, 0x12).contains(in.u8()) && in.ok();
    }
    if (cluster == ClusterId.EVENTS && id == CLEAR_LOG_RESPONSE) {
      return in.u8() != 0;
    }
    return cluster != ClusterId.METERING || id != START_SAMPLING_RESPONSE || in.u16() != 0xFFFF;
  }

  private static boolean hasEveryAttribute(LeReader in) {
    while (in.remaining() > 0 && in.ok()) {
      in.u16();
      if (in.u8() != ZclStatus.SUCCESS) {
        return false;
      }
      ZclType.read(in.u8(), in, new ByteView());
    }
    return in.ok();
  }
}
