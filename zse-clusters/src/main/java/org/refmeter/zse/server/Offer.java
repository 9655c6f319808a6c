package org.refmeter.zse.server;

import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.platform.time.Dates;

/** What is published of one tariff. Two endpoints of a twin-element meter share one. */
public final class Offer {
  /** It is never turned. */
  final TariffView tiers;

  final Edition price;
  final Succession tariffs;

  private final TariffView ahead;

  /** Takes two views of the one tariff, and two region numbers from each of the ids. */
  public Offer(
      Activation.Context context, int currentId, int nextId, TariffView tiers, TariffView ahead) {
    this.tiers = tiers;
    this.ahead = ahead;
    price = new Edition(context, currentId);
    tariffs = new Succession(context, currentId + 1, nextId);
  }

  /** The tariff at a time, until this is next called. */
  TariffView at(long utc) {
    return ahead.turnTo(utc);
  }

  TariffView of(Edition tariff) {
    return tariff == tariffs.current ? tiers : at(tariff.since());
  }

  /** Of two changes that wait, the second is issued when the first has taken effect. */
  void updateTariffs() {
    long fingerprint = tiers.fingerprint();
    long start = tiers.nextChange();
    tariffs.update(fingerprint, start == Dates.END_OF_TIME ? 0 : at(start).fingerprint(), start);
  }
}
