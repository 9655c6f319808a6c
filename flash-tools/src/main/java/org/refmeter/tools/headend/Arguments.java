package org.refmeter.tools.headend;

import java.time.Instant;
import org.refmeter.board.Utc;
import org.refmeter.core.Nullable;
import org.refmeter.core.time.Dates;
import org.refmeter.tools.tariff.TariffPlan;

/** What a command may need to say. Times are UTC, in seconds since 2000. */
public final class Arguments {
  /** For ECS01a, and its prices for ECS01b. */
  public @Nullable TariffPlan tariff;

  public long activation = Dates.START_OF_TIME;

  /** The range of a log. */
  public long from = Dates.START_OF_TIME;

  public long to = Dates.END_OF_TIME;

  /** The supplier's time in ECS70, and the date of the change in ECS12. */
  public long time = Utc.of(Instant.now());

  /** How far from that time the hub's may be, in seconds. */
  public long tolerance = 60;
}
