package org.refmeter.tools.headend;

import java.nio.charset.StandardCharsets;
import java.time.LocalTime;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.time.DateTimes;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.esme.EsmeObject;
import org.refmeter.cosem.esme.Instruction;
import org.refmeter.cosem.xdlms.Obis;
import org.refmeter.tools.tariff.TariffPlan;

/** Writes each part of a tariff as ECS01a carries it. */
final class TariffWriter {
  private static final int SEASONS = 7;
  private static final int WEEKS = 8;
  private static final int PER_KWH = 3;
  private static final long IMPORT_REGISTER = Obis.of("1-0:1.8.0.255");

  /** A date-time after its date: 00:00:00.00, with no deviation and no status. */
  private static final long MIDNIGHT = 0x00000000_8000_FFL;

  private final TariffPlan plan;
  private final AxdrWriter out;

  TariffWriter(TariffPlan plan, AxdrWriter out) {
    this.plan = plan;
    this.out = out;
  }

  void write(Instruction instruction) {
    switch (instruction.object) {
      case TARIFF_CALENDAR -> {
        switch (instruction.member) {
          case SEASONS -> writeSeasons();
          case WEEKS -> writeWeeks();
          default -> writeDays();
        }
      }
      case NEXT_SPECIAL_DAYS -> writeSpecialDays();
      case CURRENCY -> out.bool(plan.pounds());
      case STANDING_CHARGE -> writeStandingCharge();
      case PRICES -> writePrices();
      default ->
          writeThresholds(instruction.object.ordinal() - EsmeObject.NEXT_THRESHOLDS_1.ordinal());
    }
  }

  private void writeSeasons() {
    out.array(plan.seasons().size());
    for (TariffPlan.Season season : plan.seasons()) {
      out.structure(3).octetString(text(season.name()));
      out.octetString(ByteView.of(date(season.start()).number(7, MIDNIGHT).toArray()));
      out.octetString(text(season.weekName()));
    }
  }

  private void writeWeeks() {
    out.array(plan.weeks().size());
    for (TariffPlan.Week week : plan.weeks()) {
      out.structure(8).octetString(text(week.name()));
      week.dayIds().forEach(out::unsigned);
    }
  }

  private void writeDays() {
    out.array(plan.days().size());
    for (TariffPlan.Day day : plan.days()) {
      out.structure(2).unsigned(day.id()).array(day.switches().size());
      for (TariffPlan.Switch change : day.switches()) {
        LocalTime time = LocalTime.ofSecondOfDay(change.secondOfDay());
        ByteWriter start =
            new ByteWriter(4).u8(time.getHour()).u8(time.getMinute()).u8(time.getSecond());
        out.structure(3).octetString(ByteView.of(start.u8(0).array()));
        out.identifier(Obis.SIZE, EsmeObject.TARIFF_SCRIPTS.obis())
            .longUnsigned(change.scriptSelector());
      }
    }
  }

  private void writeSpecialDays() {
    out.array(plan.specialDays().size());
    int index = 1;
    for (TariffPlan.SpecialDay day : plan.specialDays()) {
      out.structure(3).longUnsigned(index++).octetString(ByteView.of(date(day.date()).toArray()));
      out.unsigned(day.dayId());
    }
  }

  private void writeThresholds(int band) {
    out.array(plan.thresholds().get(band).size());
    plan.thresholds().get(band).forEach(out::doubleLongUnsigned);
  }

  private void writeStandingCharge() {
    out.structure(3).structure(2).integer(0).integer(plan.standingCharge().scale());
    out.structure(3).longUnsigned(0).identifier(Obis.SIZE, 0).integer(0);
    out.array(1).structure(2).identifier(0, 0).number(DataType.LONG, plan.standingCharge().value());
  }

  private void writePrices() {
    out.structure(3).structure(2).integer(PER_KWH).integer(plan.priceScale());
    out.structure(3).longUnsigned(3).identifier(Obis.SIZE, IMPORT_REGISTER).integer(2);
    out.array(plan.prices().size());
    for (TariffPlan.Price price : plan.prices()) {
      out.structure(2).identifier(1, price.index()).number(DataType.LONG, price.value());
    }
  }

  private static ByteWriter date(TariffPlan.CosemDate date) {
    return new ByteWriter(DateTimes.SIZE)
        .u16(date.year())
        .u8(date.month())
        .u8(date.day())
        .u8(date.weekday());
  }

  private static ByteView text(String name) {
    return ByteView.of(name.getBytes(StandardCharsets.UTF_8));
  }
}
