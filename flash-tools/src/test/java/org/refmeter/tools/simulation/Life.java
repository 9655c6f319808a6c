package org.refmeter.tools.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.cosem.esme.EsmeUseCase.CS01a;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS01a;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS02;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS03;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS04a;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS07;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS17b;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS30a;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.refmeter.board.Manufacture;
import org.refmeter.board.SystemEntropy;
import org.refmeter.board.Utc;
import org.refmeter.board.sim.SimulatedMeter;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.credentials.Role;
import org.refmeter.core.crypto.SoftwareSecureElement;
import org.refmeter.core.envelope.Trace;
import org.refmeter.core.message.Message;
import org.refmeter.core.meter.EnergyRegisters;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.meter.Variant;
import org.refmeter.core.payment.Account;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.store.Ring;
import org.refmeter.core.store.Store;
import org.refmeter.core.tariff.RateRegisters;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.tools.data.AccessResponse;
import org.refmeter.tools.data.Value;
import org.refmeter.tools.headend.Arguments;
import org.refmeter.tools.headend.Commands;
import org.refmeter.tools.headend.HeadEnd;
import org.refmeter.tools.pki.Device;
import org.refmeter.tools.pki.TestPki;

/**
 * One meter's life, from a seed: load, commands, lost frames, a faulty chip, clock changes, and
 * power cuts at any write. After every step, its registers, profile and money are checked against
 * what really happened.
 */
final class Life {
  private static final long ID = 0x0200_0000_0000_0001L;
  private static final int OFFSET_NUMBER = 2500;
  private static final int MAX_WATTS = 9000;
  private static final int JOULES_PER_WH = 3600;
  private static final long DEBT = 1_000_000_000;

  final FailingStorage storage = new FailingStorage();
  final Household household = new Household();
  final Wire wire = new Wire();
  final WatchedCryptography cryptography = new WatchedCryptography();

  long secondsLived;
  int cuts;
  int commands;

  /**
   * A planted fault: a command that is sent again gets a new counter, so the meter runs it twice.
   */
  boolean resendsAsNew;

  private final Random random;
  private final TestPki pki = new TestPki();
  private final SecureElement meterKeys;
  private final HeadEnd headEnd;
  private SimulatedMeter meter;
  private long counter;
  private long firstDay;
  private long lastDay;
  private long lastDayBeforeACut;

  private int[] pence = new int[Household.RATES];
  private long[] whAtPriceChange = new long[Household.RATES];
  private long moneyAtPriceChange;
  private long[] whAtLastCheck = new long[Household.RATES];
  private long joulesThatMayBeLost;
  private long highestReported;
  private long profileEntries;
  private long profileWh;

  Life(long seed) {
    random = new Random(seed);
    for (Role role : List.of(Role.SUPPLIER, Role.NETWORK_OPERATOR, Role.ACCESS_CONTROL_BROKER)) {
      pki.add(role, 0x0200_0000_0000_0100L + role.code(), newKey(), newKey());
    }
    BigInteger signing = newKey();
    BigInteger agreement = newKey();
    meterKeys = SoftwareSecureElement.holding(signing, agreement, new SystemEntropy());
    headEnd =
        new HeadEnd(
            new Device(ID, TestPki.pointOf(signing), TestPki.pointOf(agreement)), pki::party);
    household.offsetSeconds = 600 * OFFSET_NUMBER / 10_000;
  }

  /** Lives until it has been powered for this long. */
  Life live(int days) {
    Manufacture factory =
        new Manufacture(storage, new SystemEntropy(), ID, Variant.SINGLE, OFFSET_NUMBER);
    pki.anchors().forEach(factory::trust);
    factory.finish();
    boot(Utc.parse("start", "2026-01-01T12:00Z") + 86_400L * random.nextInt(365));
    changeTariff();
    // An outage may have come before the tariff or after it, and only then were its days charged.
    long balance = meter.firmware().meter().payment.account.get(Account.Balance.METER);
    firstDay = meter.now() / 86_400 + balance / Household.STANDING_CHARGE;
    send(ECS30a, Arguments.parse("--every week"));
    send(
        ECS07,
        Arguments.parse(
            "--time-debt-1 £10000 --recovery-1 3p/hour --payment-debt £10000 --recovery-share 7%"));
    moneyAtPriceChange -= 2 * DEBT;
    while (secondsLived < 86_400L * days) {
      step();
      check();
    }
    return this;
  }

  private void step() {
    household.watts = random.nextInt(4) == 0 ? random.nextInt(MAX_WATTS) : random.nextInt(400);
    wire.up = random.nextInt(10) > 0;
    int amount = 1 + random.nextInt(900);
    switch (random.nextInt(12)) {
      case 0 -> {
        send(ECS04a, Arguments.parse("--amount " + (amount - 300) + "p"));
        moneyAtPriceChange += 1000L * (amount - 300);
      }
      case 1 -> {
        send(CS01a, Arguments.parse("--amount " + amount + "p"));
        moneyAtPriceChange += 1000L * amount;
      }
      case 2 -> changeTariff();
      case 3 -> changeMode();
      case 4 -> read();
      case 5 -> {
        meter.meteringChip().reset();
        joulesThatMayBeLost += 3 * household.watts;
        run(5);
      }
      case 6, 7 -> {
        storage.cutAfter(random.nextInt(2000));
        run(random.nextInt(90_000));
      }
      case 8 -> restart();
      default -> run(random.nextInt(90_000));
    }
  }

  private void run(int seconds) {
    long start = meter.now();
    boolean survived = survives(() -> meter.runUntil(start + seconds));
    secondsLived += meter.now() - start;
    if (!survived) {
      restart();
    }
  }

  /**
   * Mostly soon after. Sometimes after days, or with the clock put back. The start itself may be
   * cut too.
   */
  private void restart() {
    long next =
        meter.now()
            + switch (random.nextInt(20)) {
              case 0 -> random.nextInt(3 * 86_400);
              case 1 -> -random.nextInt(7200);
              default -> random.nextInt(600);
            };
    lastDayBeforeACut = Math.max(lastDayBeforeACut, meter.now() / 86_400);
    joulesThatMayBeLost += 61L * MAX_WATTS;
    do {
      cuts++;
      storage.cut(random);
      storage.cutAfter(random.nextInt(5) == 0 ? random.nextInt(10) : -1);
    } while (!survives(() -> boot(next)));
    storage.cutAfter(-1);
  }

  private void boot(long utc) {
    wire.commands.clear();
    household.switchOff();
    meter =
        new SimulatedMeter(
            new Store(storage), household, wire, Trace.NONE, meterKeys, cryptography);
    meter.powerUp(utc);
  }

  private static boolean survives(Runnable firmware) {
    try {
      firmware.run();
      return true;
    } catch (FailingStorage.PowerCut cut) {
      return false;
    }
  }

  /**
   * As a head end would: with no answer, it sends the same bytes again, and takes the meter's
   * refusal of a replay to mean that the first had worked.
   */
  private void send(EsmeUseCase useCase, Arguments arguments) {
    byte[] command = new Commands(headEnd).build(useCase, Role.SUPPLIER, ++counter, arguments);
    storage.cutAfter(random.nextInt(3) == 0 ? random.nextInt(6) : -1);
    boolean answered = random.nextInt(10) > 0 && deliver(command) && random.nextInt(10) > 0;
    storage.cutAfter(-1);
    if (random.nextInt(4) == 0) {
      restart();
    }
    if (!answered) {
      deliver(
          resendsAsNew
              ? new Commands(headEnd).build(useCase, Role.SUPPLIER, ++counter, arguments)
              : command);
    }
    commands++;
  }

  private boolean deliver(byte[] command) {
    wire.responses.clear();
    wire.commands.add(command);
    if (!survives(meter::settle)) {
      restart();
    }
    for (Message response : wire.responses) {
      assertThat(headEnd.isAuthentic(response)).as("a response is authentic").isTrue();
      assertThat(AccessResponse.parse(response.payload).orElseThrow().succeeded())
          .as("a good command succeeds")
          .isTrue();
    }
    return !wire.responses.isEmpty();
  }

  private void changeTariff() {
    int[] next = random.ints(Household.RATES, 1, 60).toArray();
    send(ECS01a, new Arguments().with(Household.tariff(next)));
    moneyAtPriceChange -= energyCost();
    whAtPriceChange = rates();
    pence = next;
  }

  /** The threshold is so low that the supply stays on, as the household's model assumes. */
  private void changeMode() {
    boolean prepayment = random.nextBoolean();
    send(
        prepayment ? ECS03 : ECS02,
        Arguments.parse(prepayment ? "--disablement-threshold -£20000" : ""));
  }

  private void read() {
    storage.cutAfter(-1);
    deliver(new Commands(headEnd).build(ECS17b, Role.SUPPLIER, ++counter, new Arguments()));
    Message response = wire.responses.get(0);
    Value ciphered = AccessResponse.parse(response.payload).orElseThrow().value(0).get(1);
    highestReported =
        Value.parse(ByteView.of(headEnd.decrypt(response.header, ciphered.bytes()).orElseThrow()))
            .orElseThrow()
            .get(0)
            .get(0)
            .number();
  }

  private void check() {
    Meter state = meter.firmware().meter();
    long total = state.energy.read(EnergyRegisters.Register.ACTIVE_IMPORT);
    long[] rates = rates();
    assertThat(Arrays.stream(rates).sum()).as("the rates sum to the total").isEqualTo(total);
    assertThat(total)
        .as("a register never falls below what it reported")
        .isGreaterThanOrEqualTo(highestReported);

    // A Wh that is under way when the rate switches goes to the rate that finishes it.
    for (int rate = 0; rate < rates.length; rate++) {
      assertThat((rates[rate] - whAtLastCheck[rate]) * JOULES_PER_WH - household.joules[rate])
          .as("each rate gains what the model says")
          .isBetween(-joulesThatMayBeLost - 3 * JOULES_PER_WH, 3L * JOULES_PER_WH);
    }
    whAtLastCheck = rates;
    Arrays.fill(household.joules, 0);
    joulesThatMayBeLost = 0;

    lastDay = Math.max(lastDay, meter.now() / 86_400);
    Account account = state.payment.account;
    long owed =
        account.get(Account.Balance.TIME_DEBT_1) + account.get(Account.Balance.PAYMENT_DEBT);
    long unexplained =
        moneyAtPriceChange - energyCost() - (account.get(Account.Balance.METER) - owed);
    // A midnight just before a cut may or may not have been charged, if the clock then went back.
    if (lastDayBeforeACut > lastDay
        && unexplained == Household.STANDING_CHARGE * (lastDayBeforeACut - firstDay)) {
      lastDay = lastDayBeforeACut;
    }
    assertThat(unexplained)
        .as("money is conserved, and each command runs once")
        .isEqualTo(Household.STANDING_CHARGE * (lastDay - firstDay));
    checkProfile(state.profiles.activeImport, total);
  }

  private void checkProfile(Ring profile, long total) {
    ByteView entry = new ByteView();
    for (; profileEntries < profile.end(); profileEntries++) {
      assertThat(profile.read(profileEntries, entry)).as("a profile entry is whole").isTrue();
      profileWh += entry.u32(4);
    }
    // After the clock has gone back, an entry covers that time too.
    assertThat(total - profileWh)
        .as("the profile sums to the register")
        .isBetween(0L, 8L * MAX_WATTS);
  }

  private long[] rates() {
    RateRegisters registers = meter.firmware().meter().tariff.primary().registers();
    return IntStream.range(0, Household.RATES).mapToLong(registers::rate).toArray();
  }

  /** A penny a kWh is a millipenny a Wh. */
  private long energyCost() {
    long[] rates = rates();
    return IntStream.range(0, rates.length)
        .mapToLong(rate -> (rates[rate] - whAtPriceChange[rate]) * pence[rate])
        .sum();
  }

  private BigInteger newKey() {
    return new BigInteger(255, random).setBit(254);
  }
}
