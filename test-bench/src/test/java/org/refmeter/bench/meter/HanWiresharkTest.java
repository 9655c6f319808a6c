package org.refmeter.bench.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.zse.zcl.ZseCommand.DISPLAY_MESSAGE;
import static org.refmeter.zse.zcl.ZseCommand.GET_BILLING_PERIOD;
import static org.refmeter.zse.zcl.ZseCommand.GET_PREPAY_SNAPSHOT;
import static org.refmeter.zse.zcl.ZseCommand.GET_SAMPLED_DATA;
import static org.refmeter.zse.zcl.ZseCommand.GET_SNAPSHOT;
import static org.refmeter.zse.zcl.ZseCommand.MESSAGE_CONFIRMATION;
import static org.refmeter.zse.zcl.ZseCommand.PUBLISH_TARIFF_INFORMATION;
import static org.refmeter.zse.zcl.ZseCommand.REQUEST_FAST_POLL;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.sim.han.Capture;
import org.refmeter.zse.client.DisplayClient;
import org.refmeter.zse.zcl.ClusterId;

/** Wireshark's dissectors read the frames that the demo's capture does not have. */
class HanWiresharkTest {
  private static final String SE = "zbee_zcl_se.";

  /** Each field, and all that it is to be in the capture: frames are parted by spaces. */
  private static final Map<String, String> EXPECTED =
      Map.ofEntries(
          Map.entry("_ws.malformed", ""),
          Map.entry(SE + "price.price_matrix.price", "30000,20000,9000,8000 30000,20000,9000,8000"),
          Map.entry(SE + "price.block_threshold", "80000,1000 80000,1000"),
          Map.entry(SE + "price.tier_labels.tier_label", "Band 1,Band 2"),
          Map.entry(SE + "price.billing_period.duration", "1440"),
          Map.entry(SE + "calendar.schedule_entry.friendly_credit_enable", "1,0,1"),
          Map.entry(SE + "calendar.schedule_entry.auxiliary_load_switch_state", "0x00,0x04,0x00"),
          Map.entry(SE + "calendar.date.month_day", "1 25 1 1"),
          Map.entry(SE + "met.publish_snapshot.payload_type", "4"),
          Map.entry(SE + "met.publish_snapshot.snapshot_cause", "0x00000002"),
          Map.entry(SE + "pp.publish_prepay_snapshot.total_snapshots_found", "2"),
          Map.entry(SE + "met.request_fast_poll_mode_response.applied_update_period", "5"),
          Map.entry(SE + "met.get_sampled_data_rsp.sample_type", "3"));

  private final Home home = new Home(Variant.SINGLE, 14);
  private final DisplayClient display = home.join(Home.DISPLAY, "type-2").display;

  @TempDir Path directory;

  @Test
  void tsharkAgrees() throws Exception {
    Tshark tshark = new Tshark();
    Path file = directory.resolve("han.pcap");
    try (Capture capture = new Capture(file, home.rig.han)) {
      home.rig.han.air.setSniffer(capture);
      useTariffs();
      useCalendars();
      useTheRest();
    }

    List<String> fields = new ArrayList<>(EXPECTED.keySet());
    fields.add("_ws.col.Info");
    Map<String, String> found = tshark.read(file, fields);
    assertThat(found.remove("_ws.col.Info"))
        .contains(
            "Cancel Tariff",
            "Cancel Calendar",
            "Message Confirmation",
            "Discover Commands Received Response",
            "Unbind Response",
            "Network Address Request",
            "Network Address Response");
    assertThat(found).containsAllEntriesOf(EXPECTED);
  }

  private void useTariffs() {
    String tariff =
        "standing 45p\nband b 30p after 80kWh 20p\nband c 9p after 1kWh 8p\n"
            + "day d 00:00 b\nday e 00:00 c\nspecial e on 25 December";
    home.supplier.send(EsmeUseCase.ECS01a, Supplier.tariff(tariff, "2027-01-01"));
    display.fetchTariff(home.last(PUBLISH_TARIFF_INFORMATION).get("tariff"));
    display.fetchCalendar(home.calendar(0).get("calendar"));
    home.rig.collect();
    home.supplier.send(EsmeUseCase.ECS01a, Supplier.tariff(tariff, "never"));
  }

  private void useCalendars() {
    home.supplier.send(
        EsmeUseCase.ECS08a,
        "--emergency-credit £5 --emergency-threshold 25p --low-credit 50p"
            + " --schedule start 18:00 --schedule end 08:00");
    display.fetchCalendar(home.calendar(3).get("calendar"));
    home.supplier.send(EsmeUseCase.ECS46c, "--schedule close-3 01:00 --schedule open-3 02:00");
    display.fetchCalendar(home.calendar(4).get("calendar"));
  }

  private void useTheRest() {
    home.supplier.send(EsmeUseCase.ECS30a, "--time 2026-01-04T00:01:00Z --every day");
    home.rig.runFor(1800);
    home.rig.han.meter.ncp.forgetAddresses();
    home.supplier.send(EsmeUseCase.ECS10, "--text Hello");
    display.send(
        display.begin(MESSAGE_CONFIRMATION).u32(home.last(DISPLAY_MESSAGE).get("id")).u32(0));
    display.send(display.begin(GET_BILLING_PERIOD).u32(0).u32(-1).u8(0).u8(0));
    display.send(display.begin(GET_SNAPSHOT).u32(0).u32(-1).u8(0).u32(2));
    display.send(display.begin(GET_PREPAY_SNAPSHOT).u32(0).u32(-1).u8(0).u32(-1));
    display.send(display.begin(REQUEST_FAST_POLL).u8(5).u8(60));
    display.send(display.begin(GET_SAMPLED_DATA).u16(0).u32(0).u8(3).u16(1));
    display.unsubscribe(ClusterId.PRICE);
    ApsMessage discover = new ApsMessage().address(home.rig.id, ClusterId.PRICE, 1, 1);
    discover.secure = true;
    discover.payload.set(ByteView.of(new byte[] {0, 1, 0x11, 0, 20}));
    home.rig.han.appliance(Home.DISPLAY).station.radio.send(discover);
    home.rig.collect();
  }
}
