package org.refmeter.bench.page;

import java.util.List;
import java.util.stream.Stream;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.scenario.Session;
import org.refmeter.core.platform.time.Dates;

/** The steps that set up a new home before the page opens. */
public final class Opening {
  /**
   * A little over a day, so that the page does not open just as the daily timers wake the gas
   * meter.
   */
  public static final int HISTORY_SECONDS = Dates.SECONDS_PER_DAY + 300;

  private static final String DISPLAY = "--device 02524D000000D001";

  /** That of every simulated appliance. */
  private static final String INSTALL_CODE = "83FED3407A939723A5C639B26916D505";

  private static final String ECONOMY_7 =
      "standing 53.35p\nrate day 28.5p\nrate night 13.2p\nday all 00:30 night 07:30 day";
  private static final String GAS_TARIFF = "standing 31.65p\nrate all 6.24p";
  private static final String CREDIT =
      "--emergency-credit £10 --emergency-threshold £2 --low-credit £5";

  private final Session session;
  private final List<String> devices;

  public Opening(Session session) {
    this.session = session;
    devices = session.devices();
  }

  /** Admits each device to the hub, joins it to those that it talks to, and turns on the loads. */
  public void install(String load) {
    session.beginChapter("The home is installed");
    Stream.of(NewHome.METER, NewHome.GAS, NewHome.KEYPAD, NewHome.SWITCH, NewHome.SAPC)
        .filter(devices::contains)
        .forEach(device -> with(NewHome.HUB, "send CCS01 --device-dir " + device));
    with(
        NewHome.HUB, "send CCS01 " + DISPLAY + " --device-type ihd --install-code " + INSTALL_CODE);
    with(NewHome.METER, "send CS03B " + DISPLAY);
    with(NewHome.KEYPAD, "send CS03A2 --to keypad --device meter", "send CS03A1 --device keypad");
    with(NewHome.SWITCH, "send CS03A2 --to switch --device meter", "send CS03A1 --device switch");
    atTheGasMeter("send CS03B --to gas --device proxy");
    if (devices.contains(NewHome.KEYPAD)) {
      atTheGasMeter(
          "send CS03C --to gas --device keypad",
          "send CS03C --to keypad --device gas",
          "send CS03B --to proxy --device keypad");
    }
    with(NewHome.GAS, "load gas heating");
    with(NewHome.METER, "load " + Session.quote(load));
  }

  /** Puts each meter on a tariff and on prepayment, and lets the home run until then. */
  public void commission(long until) {
    session.beginChapter("The supplier commissions it, and a day passes");
    with(
        NewHome.METER,
        "send ECS70",
        "send ECS01a --tariff " + session.addTariff(ECONOMY_7),
        "send ECS08a " + CREDIT,
        "send ECS04a --amount £40",
        "send ECS03 --variant " + Names.of(session.simulation().state().variant()));
    with(
        NewHome.SWITCH,
        "send ECS46c --han-switch 1=%016X --schedule close-1 00:30 --schedule open-1 07:30"
            .formatted(NewHome.SWITCH_ID));
    if (devices.contains(NewHome.GAS)) {
      atTheGasMeter(
          "send GCS28",
          "send GCS01a --tariff " + session.addTariff(GAS_TARIFF),
          "send GCS05 " + CREDIT,
          "send GCS40a --amount £40",
          "send GCS03");
    }
    session.runUntil(until);
  }

  /** From here on, the steps are those of the person at the page. */
  public void handOver(String supplier) {
    session.beginChapter("On the bench");
    if (!supplier.equals(Pki.SUPPLIER)) {
      session.take("supplier " + Session.quote(supplier));
    }
  }

  /** An installer wakes it for each command. */
  private void atTheGasMeter(String... steps) {
    with(NewHome.GAS, "attend gas start");
    with(NewHome.GAS, steps);
    with(NewHome.GAS, "attend gas end");
  }

  /** Takes the steps if the home has the device. */
  private void with(String device, String... steps) {
    if (devices.contains(device)) {
      Stream.of(steps).forEach(session::take);
    }
  }
}
