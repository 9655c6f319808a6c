package org.refmeter.zse.esme;

import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.electricity.tariff.Element;
import org.refmeter.core.electricity.tariff.ElementTariff;
import org.refmeter.zse.server.CalendarSeries;
import org.refmeter.zse.server.Offer;
import org.refmeter.zse.server.RateCalendar;
import org.refmeter.zse.server.Succession;

/** What is published of one element's tariff: its prices and its calendar. */
final class ElementOffer {
  /** It is never turned. */
  final Tiers tiers;

  final Offer prices;
  final CalendarSeries calendars;

  ElementOffer(Meter meter, ElementTariff element) {
    int place = element.element() == Element.PRIMARY ? 0 : 1;
    int current = HanRegion.ELEMENTS + 3 * place;
    int next = HanRegion.ELEMENTS_NEXT + 4 * place;
    tiers = new Tiers(meter, element);
    prices = new Offer(meter.settings, current, next, tiers, new Tiers(meter, element));
    calendars =
        new CalendarSeries(
            CalendarSeries.DELIVERED,
            new Succession(meter.settings, current + 2, next + 2),
            new RateCalendar(new Tiers(meter, element)),
            new RateCalendar(new Tiers(meter, element)));
  }
}
