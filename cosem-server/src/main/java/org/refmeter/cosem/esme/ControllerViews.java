package org.refmeter.cosem.esme;

import static org.refmeter.cosem.axdr.DataType.DOUBLE_LONG_UNSIGNED;
import static org.refmeter.cosem.axdr.DataType.ENUM;
import static org.refmeter.cosem.axdr.DataType.LONG_UNSIGNED;
import static org.refmeter.cosem.axdr.DataType.OCTET_STRING;
import static org.refmeter.cosem.axdr.DataType.VISIBLE_STRING;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.billing.calendar.Calendar;
import org.refmeter.core.billing.calendar.Schedule;
import org.refmeter.core.electricity.switches.AuxiliarySwitch;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.electricity.switches.ControllerType;
import org.refmeter.core.electricity.tariff.RandomisedOffset;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.event.EventSettings;
import org.refmeter.core.gbcs.future.FutureDated;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.store.Text;
import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.classes.Data;
import org.refmeter.cosem.classes.ExtendedData;
import org.refmeter.cosem.classes.NumberField;
import org.refmeter.cosem.classes.ProfileGeneric;
import org.refmeter.cosem.classes.ScheduleTable;
import org.refmeter.cosem.classes.SpecialDaysTable;
import org.refmeter.cosem.classes.TextField;
import org.refmeter.cosem.gbcs.DeviceViews;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Result;

/** Makes the objects that a meter and a standalone controller both have. */
class ControllerViews {
  static final DataType TIME = DOUBLE_LONG_UNSIGNED;

  /** The type of a proportional controller in ECS61e, where a switch has an entity id. */
  private static final int APC = 0xFF;

  final Device device;
  final AuxiliarySwitches switches;
  final TimedScript setting;
  final TimedScript limiting;
  private final RandomisedOffset offset;
  private final ByteView view = new ByteView();

  /** One serves the active and the passive row, because its draft is large. */
  private @Nullable CosemObject switchCalendar;

  ControllerViews(Device device, RandomisedOffset offset, AuxiliarySwitches switches) {
    this.device = device;
    this.offset = offset;
    this.switches = switches;
    setting = new TimedScript(switches::set);
    limiting = new TimedScript(switches::limit);
  }

  @StartUp
  CosemObject number(DataType type, Amount amount) {
    NumberField field = new NumberField(type, amount);
    return new Data(field, field);
  }

  @StartUp
  CosemObject text(Text text) {
    return text(OCTET_STRING, text, text.maxLength());
  }

  @StartUp
  CosemObject text(DataType type, Text text, int longest) {
    TextField field = new TextField(type, text, longest);
    return new Data(field, field);
  }

  @StartUp
  CosemObject activationOf(FutureDated<?> setting) {
    return new ExtendedData(setting.activation());
  }

  @StartUp
  CosemObject offset() {
    return new Data(out -> out.longUnsigned(offset.seconds()));
  }

  @StartUp
  CosemObject offsetLimit() {
    return new Data(out -> out.longUnsigned(offset.limit()), this::readOffsetLimit);
  }

  @StartUp
  CosemObject offsetNumber() {
    return new Data(out -> out.longUnsigned(offset.number()));
  }

  @StartUp
  CosemObject eventSettings(EventSettings.Map map) {
    return new Data(out -> writeEventSettings(map, out), in -> readEventSettings(map, in));
  }

  @StartUp
  CosemObject eventLog() {
    return DeviceViews.eventLog(device).clearedThrough(device.events);
  }

  @StartUp
  CosemObject switchLog() {
    return new ProfileGeneric(switches.log, TIME, LONG_UNSIGNED, ENUM, DOUBLE_LONG_UNSIGNED)
        .clearedThrough(device.events);
  }

  @StartUp
  CosemObject switchLabel(int number) {
    Text label = switches.get(number).label;
    return text(VISIBLE_STRING, label, switches.dialect().label);
  }

  @StartUp
  CosemObject specialDays(Calendar calendar) {
    return new SpecialDaysTable(calendar.specialDays, Schedule.MAX_SPECIAL_DAYS);
  }

  @StartUp
  CosemObject schedule(Calendar calendar, long scriptTable, int entries) {
    return new ScheduleTable(
        calendar.schedule.active(), calendar.schedule.passive(), scriptTable, entries);
  }

  /** DUIS has this letter for a standalone controller. */
  @StartUp
  CosemObject variant() {
    return new Data(out -> out.identifier(1, 'G'));
  }

  /** With no supply, there is none to lock. */
  @StartUp
  CosemObject tamperState() {
    return new Data(out -> out.bool(false));
  }

  @StartUp
  CosemObject switchCalendar() {
    if (switchCalendar == null) {
      switchCalendar =
          schedule(switches.calendar, Scripts.SWITCH_TABLE, switches.dialect().entries);
    }
    return switchCalendar;
  }

  @StartUp
  CosemObject controllerType(int number) {
    return new Data(out -> writeType(switches.get(number), out));
  }

  @StartUp
  CosemObject controllerState(int number) {
    return new Data(out -> ControllerState.write(switches, number, out.raw()));
  }

  private static void writeType(AuxiliarySwitch one, AxdrWriter out) {
    if (one.type() == ControllerType.APC) {
      out.identifier(1, APC);
    } else {
      out.identifier(one.type() == ControllerType.NONE ? 0 : 8, one.entityId.get());
    }
  }

  private Result readOffsetLimit(AxdrReader in) {
    int seconds = in.longUnsigned();
    Result result = Result.of(in, seconds <= RandomisedOffset.MAX_LIMIT_SECONDS);
    if (result == Result.SUCCESS) {
      offset.setLimit(seconds);
    }
    return result;
  }

  private void writeEventSettings(EventSettings.Map map, AxdrWriter out) {
    out.bitString(8 * EventSettings.MAP_SIZE, device.events.settings.get(map, view));
  }

  private Result readEventSettings(EventSettings.Map map, AxdrReader in) {
    if (in.require(
        in.expect(DataType.BIT_STRING) && in.count() == 2 * 8 * EventSettings.MAP_SIZE)) {
      device.events.settings.change(map, in.value());
    }
    return Result.of(in, true);
  }
}
