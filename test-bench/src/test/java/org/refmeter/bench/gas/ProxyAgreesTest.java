package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.bench.meter.Tshark;
import org.refmeter.bench.tariff.TariffFile;
import org.refmeter.board.host.Utc;
import org.refmeter.sim.han.Capture;
import org.refmeter.sim.han.Neighbour;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.load.GasLoads;
import org.refmeter.sim.load.GeneratedHeating;

/** After an outage, the proxy answers each of the supplier's reads as the meter does. */
class ProxyAgreesTest {
  private static final int HOUR = 3600;
  private static final List<String> READS =
      List.of(
          "GCS13a", "GCS13b", "GCS13c", "GCS14", "GCS15b", "GCS15c", "GCS15d", "GCS15e", "GCS16a",
          "GCS16b", "GCS17", "GCS21b", "GCS21f", "GCS21j", "GCS21k", "GCS38", "GCS46", "GCS60");

  private final NewHome devices = DualFuelHome.newDevices();
  private final DualFuelHome home = DualFuelHome.install(devices);
  private final Simulation simulation = home.simulation;

  @AfterEach
  void close() {
    home.close();
    devices.close();
  }

  /** Bills, a change of tariff and the night's new network key all fall due meanwhile. */
  @Test
  void afterThreeDaysWithoutTheHub() {
    startPrepayment();
    home.sendGas(
        Request.of("GCS01a --at 2026-01-07T12:00Z")
            .with(TariffFile.parseGas("flat", "standing 25p\nrate all 6.5p")));
    simulation.cutHub(72 * HOUR);
    simulation.surroundings.setGas(GasLoads.parse("0", Map.of()));
    home.runFor(HOUR + 600);

    Map<String, List<String>> proxys = new LinkedHashMap<>();
    READS.forEach(read -> proxys.put(read, payloadOf(home.sendProxy(Request.of(read)))));
    simulation.network().han().add(new Rouser());
    proxys.forEach(
        (read, answer) ->
            assertThat(answer).as(read).isEqualTo(payloadOf(home.sendGas(Request.of(read)))));
    assertThat(String.join("", proxys.get("GCS21f")))
        .contains("TOU rate 1, per kWh (0x0410): 6500");
    assertThat(proxys.get("GCS16a"))
        .filteredOn(line -> line.contains("Publish Snapshot"))
        .hasSize(4);
    assertThat(proxys.get("GCS17")).hasSizeGreaterThan(3 * 48);
  }

  @Test
  void tsharkReadsTheMirrorAndTheTunnel(@TempDir Path directory) throws Exception {
    Tshark tshark = new Tshark();
    Path file = directory.resolve("han.pcap");
    SimulatedHan han = simulation.network().han();
    try (Capture capture = new Capture(file, han)) {
      han.air.setSniffer(capture);
      startPrepayment();
      simulation.cutHub(HOUR);
      home.runFor(HOUR);
      home.sendGas(Request.of("GCS21f"));
      home.sendGas(Request.of("GCS16a"));
    }
    String interval = "zbee_zcl_se.met.configure_mirror.reporting_interval";
    Map<String, String> found =
        tshark.read(
            file,
            List.of(
                "_ws.malformed", "_ws.expert", "_ws.col.Info", interval, "gbcs_gbz.components"));
    assertThat(found)
        .containsEntry("_ws.malformed", "")
        .containsEntry("_ws.expert", "")
        .containsEntry(interval, "1800");
    assertThat(found.get("gbcs_gbz.components")).isNotEmpty();
    assertThat(found.get("_ws.col.Info"))
        .contains(
            "Request Mirror Response",
            "Mirror Report Attribute Response",
            "Get Notified Message",
            "Get Sampled Data Response",
            "Publish Snapshot",
            "Publish Prepay Snapshot",
            "Publish Top Up Log",
            "Publish Debt Log",
            "GET-RESPONSE, Command, GCS21f",
            "PUT, Response, GCS16a",
            "PUT, Alert");
  }

  private void startPrepayment() {
    simulation.surroundings.setGas(new GeneratedHeating(1));
    List.of(
            "GCS25a --time 2026-01-06T06:00Z --every day",
            "GCS04 --payment-debt £20 --recovery-share 10%",
            "GCS03 --disablement-threshold -£500",
            "CS01b --amount £50")
        .forEach(command -> home.sendGas(Request.of(command)));
  }

  /** Without the time at which it was made, which is also its event ids. */
  private List<String> payloadOf(Round round) {
    String thisMinute = " Time: " + Utc.toInstant(simulation.now()).toString().substring(0, 16);
    return round.answer().stream()
        .dropWhile(line -> !line.contains("Payload"))
        .filter(line -> !line.contains("event id") && !line.contains(thisMinute))
        .toList();
  }

  /** Wakes the meter each second, so that it is read before anything has changed. */
  private final class Rouser implements Neighbour {
    private long last;

    @Override
    public boolean step(long nowMillis, long utc) {
      boolean isNew = utc != last;
      last = utc;
      return isNew && simulation.gasMeter().stepped.firmware().wakeRadio();
    }
  }
}
