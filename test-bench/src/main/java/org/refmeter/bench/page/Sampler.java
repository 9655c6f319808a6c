package org.refmeter.bench.page;

import java.util.Optional;
import java.util.function.Supplier;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.board.esme.TappedMeter;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.tap.Glance;
import org.refmeter.core.billing.payment.Account;
import org.refmeter.core.billing.payment.Payment;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.sim.board.SimulatedMeter;

/** Keeps the history of a simulated home's meters, by looking at them as time passes. */
final class Sampler {
  /** One meter's history, and how much of its profile is in that. */
  private static final class Track {
    final History history;
    long nextEntry;

    Track(String unit) {
      history = new History(unit);
    }

    void addProfile(Ring profile, Supplier<RateCalendar> calendar) {
      long oldest = profile.end() - History.KEPT_SECONDS / History.HALF_HOUR;
      ByteView entry = new ByteView();
      for (long number = Math.max(nextEntry, oldest); number < profile.end(); number++) {
        if (profile.read(number, entry)) {
          history.addHalfHour(entry.u32(0), entry.u32(4), calendar.get());
        }
      }
      nextEntry = profile.end();
    }
  }

  private final Simulation simulation;
  private final boolean hasGas;
  private final Track electricity = new Track("Wh");
  private final Track gas = new Track(History.LITRES);
  private SimulatedMeter lastSeen;

  Sampler(Simulation simulation, boolean hasGas) {
    this.simulation = simulation;
    this.hasGas = hasGas;
    lastSeen = simulation.meter();
  }

  /** That of the payment mode in force. */
  static long balanceOf(GasMeter meter) {
    Payment payment = meter.payment;
    return payment.settings.isPrepayment()
        ? payment.account.get(Account.Balance.METER)
        : -payment.creditBalance.get();
  }

  Optional<History> history(String device) {
    return switch (device) {
      case NewHome.METER -> Optional.of(electricity.history);
      case NewHome.GAS -> Optional.of(gas.history);
      default -> Optional.empty();
    };
  }

  RateCalendar calendar(String device) {
    if (device.equals(NewHome.METER)) {
      return RateCalendar.of(simulation.state().tariff.primary());
    }
    return device.equals(NewHome.GAS) && gasRuns()
        ? RateCalendar.of(simulation.gasMeter().state().tariff)
        : new RateCalendar();
  }

  void sample() {
    if (!lastSeen.equals(simulation.meter())) { // A power cut makes a new one.
      lastSeen = simulation.meter();
      electricity.history.loseSight();
      gas.history.loseSight();
    }
    sampleElectricity(simulation.now());
    if (gasRuns()) {
      sampleGas(simulation.now());
    } else {
      gas.history.loseSight();
    }
  }

  private void sampleElectricity(long now) {
    Glance glance = new TappedMeter(simulation.meter().firmware()).glance();
    electricity.history.addWatts(now, glance.watts);
    electricity.history.addBalance(now, glance.balance);
    int selector = simulation.state().tariff.primary().selector();
    electricity.history.addRate(now, new View.Rate(RateCalendar.nameOf(selector), glance.price));
    electricity.addProfile(simulation.state().profiles.activeImport, () -> calendar(NewHome.METER));
  }

  private void sampleGas(long now) {
    GasMeter meter = simulation.gasMeter().state();
    gas.history.addBalance(now, balanceOf(meter));
    gas.history.addRate(now, RateCalendar.rateOf(meter.tariff, meter.tariff.tier()));
    gas.addProfile(meter.logs.profile, () -> calendar(NewHome.GAS));
  }

  private boolean gasRuns() {
    return hasGas && simulation.network().home.hasPower(StoredDevice.GSME);
  }
}
