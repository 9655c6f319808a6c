package org.refmeter.bench.lab;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.join.DeviceLog;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.sim.board.SimulatedMeter;
import org.refmeter.sim.han.Appliance;
import org.refmeter.zse.client.DisplayClient;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.ZseCommand;

/** What a display on the HAN is told when it asks. Nothing here is read from the meter itself. */
public final class HomeDisplay implements DisplayClient.Observer {
  private static final int SUMMATION = 0x0000;
  private static final int DEMAND = 0x0400;
  private static final int CREDIT = 0x0001;
  private static final int CURRENCY = 0x0503;
  static final int EURO = 978;
  private static final long ANY = 0xFFFFFFFFL;
  private static final String NEXT_TARIFF = "Next tariff";

  private final Map<String, String> shown = new LinkedHashMap<>();
  private boolean pounds = true;
  private long calendar;
  private long now;

  HomeDisplay() {}

  /** Has the supplier join a display. */
  public static void join(Parties parties) {
    parties.send(Request.of("CS03B --device 02524D000000D001"));
  }

  /** The first display in the meter's device log asks. Empty if there is none, or no answer. */
  public static Map<String, String> look(Simulation simulation) {
    DeviceLog log = simulation.state().deviceLog;
    HomeDisplay view = new HomeDisplay();
    view.now = simulation.state().clock.now();
    IntStream.range(0, DeviceLog.CAPACITY)
        .filter(slot -> log.typeAt(slot) == DeviceType.TYPE_2)
        .mapToObj(slot -> simulation.network().han().appliance(log.entityIdAt(slot)))
        .findFirst()
        .filter(appliance -> appliance.display.isConnected())
        .ifPresent(
            appliance -> simulation.network().unlisted(() -> view.ask(appliance, simulation)));
    return view.shown;
  }

  Map<String, String> shown() {
    return new LinkedHashMap<>(shown);
  }

  /** Takes a message that the meter has sent to some device, without having asked for it. */
  void overhear(long utc, int cluster, ByteView zcl) {
    now = utc;
    new ZclMessage(cluster, zcl).tell(this);
  }

  @Override
  public void attribute(int cluster, int id, long number, ByteView text) {
    if (cluster == ClusterId.METERING && id == SUMMATION) {
      shown.put("Energy", HumanText.kwh(number) + " imported");
    } else if (cluster == ClusterId.METERING && id == DEMAND) {
      shown.put("Power", number + " W");
    } else if (cluster == ClusterId.PREPAYMENT && id == CREDIT) {
      shown.put("Balance", HumanText.money(number, pounds));
    } else if (cluster == ClusterId.PREPAYMENT && id == CURRENCY) {
      pounds = number != EURO;
    }
  }

  @Override
  public void command(ZseCommand command, Payload payload) {
    switch (command) {
      case PUBLISH_PRICE -> showPrice("Price", payload, "price", "/kWh");
      case PUBLISH_TARIFF_INFORMATION -> showTariff(payload);
      case CANCEL_TARIFF -> shown.remove(NEXT_TARIFF);
      case PUBLISH_CALENDAR -> calendar = payload.number("calendar");
      case PUBLISH_DAY_PROFILE -> {
        boolean isTariffs = payload.number("calendarType") == 0;
        if (isTariffs && payload.number("day") == 1 && payload.number("index") == 0) {
          shown.put("Day 1", switches(new LeReader().open(payload.rest())));
        }
      }
      case DISPLAY_MESSAGE ->
          shown.put(
              "Message",
              UserError.printable(
                  new String(payload.text("message").toArray(), StandardCharsets.UTF_8)));
      default -> {}
    }
  }

  /** The one in force comes first, and then any that waits. */
  private void showTariff(Payload tariff) {
    showPrice("Standing charge", tariff, "standingCharge", "/day");
    long start = tariff.number("start");
    if (start > now) {
      shown.put(NEXT_TARIFF, "from " + Instant.ofEpochSecond(start + Dates.UNIX_TIME_OF_EPOCH));
    } else {
      shown.remove(NEXT_TARIFF);
    }
  }

  /** One that is to start later is not shown. */
  private void showPrice(String name, Payload payload, String field, String unit) {
    if (payload.number("start") <= now) {
      shown.put(name, HumanText.pence(payload.number(field), pounds) + unit);
    }
  }

  private static String switches(LeReader entries) {
    List<String> each = new ArrayList<>();
    while (entries.remaining() > 0) {
      LocalTime time = LocalTime.MIDNIGHT.plusMinutes(entries.u16());
      each.add("rate " + entries.u8() + " from " + time);
    }
    return String.join(", ", each);
  }

  private void ask(Appliance appliance, Simulation simulation) {
    askMeter(appliance, simulation.meter());
    if (simulation.network().home.has(StoredDevice.GSME)) {
      new GasDisplay().ask(appliance, simulation).forEach(shown::put);
    }
    appliance.watch(new DisplayClient.Observer() {});
  }

  private void askMeter(Appliance appliance, SimulatedMeter meter) {
    DisplayClient client = appliance.display;
    appliance.watch(this);
    client.read(ClusterId.PREPAYMENT, CURRENCY);
    client.read(ClusterId.METERING, DEMAND);
    client.read(ClusterId.METERING, SUMMATION);
    client.read(ClusterId.PREPAYMENT, CREDIT);
    meter.settle();
    client.send(client.begin(ZseCommand.GET_CURRENT_PRICE).u8(1));
    client.send(client.begin(ZseCommand.GET_TARIFF_INFORMATION).u32(0).u32(ANY).u8(0).u8(0));
    client.send(client.begin(ZseCommand.GET_CALENDAR).u32(0).u32(ANY).u8(1).u8(0).u32(ANY));
    meter.settle();
    client.send(client.begin(ZseCommand.GET_DAY_PROFILES).u32(0).u32(calendar).u8(1).u8(1));
    client.send(client.begin(ZseCommand.GET_LAST_MESSAGE));
    meter.settle();
  }
}
