package org.refmeter.bench.tariff;

/** How much of a tariff each kind of meter holds. */
enum Fuel {
  ELECTRICITY("a meter", 48, 8, 16, 4, 4, 50),
  GAS(
      "a gas meter",
      4,
      1,
      4,
      DayCalendar.MAX_WEEKS,
      DayCalendar.MAX_SEASONS,
      DayCalendar.MAX_SPECIAL_DAYS);

  final String meter;
  final int rates;
  final int bands;
  final int days;
  final int weeks;
  final int seasons;
  final int specialDays;

  Fuel(String meter, int rates, int bands, int days, int weeks, int seasons, int specialDays) {
    this.meter = meter;
    this.rates = rates;
    this.bands = bands;
    this.days = days;
    this.weeks = weeks;
    this.seasons = seasons;
    this.specialDays = specialDays;
  }
}
