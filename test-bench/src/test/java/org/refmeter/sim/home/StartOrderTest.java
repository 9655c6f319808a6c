package org.refmeter.sim.home;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.bench.accessory.InstalledHome;
import org.refmeter.bench.headend.Conversation;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.headend.UseCases;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.value.Arguments;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.Utc;
import org.refmeter.board.tcp.TcpLink;
import org.refmeter.core.gbcs.blocks.MemoryLink;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.keypad.Keypad;
import org.refmeter.core.keypad.Reading;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.sim.load.ConstantLoad;

/** As at {@code run --speed 0}, where no retry ever comes. */
class StartOrderTest {
  private static final long UTC = Utc.parse("", "2026-01-05T23:30Z");

  /** Each speaks first, and the order is that of the command line. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMeterAnswersThroughItsOwnHub(boolean hubIsFirst) {
    try (NewHome devices = InstalledHome.installMeterAlone()) {
      Path hub = devices.directories().get(NewHome.HUB);
      Path meter = devices.directories().get(NewHome.METER);
      List<Path> directories = hubIsFirst ? List.of(hub, meter) : List.of(meter, hub);
      MemoryLink wan = new MemoryLink();
      try (SharedHome home = new SharedHome(directories, wan, Trace.NONE)) {
        start(home, directories);
        Pki pki = new Pki(devices.meter.pki());
        HeadEnd headEnd = new HeadEnd(KnownDevice.read(meter), pki::party);
        byte[] read =
            UseCases.build(headEnd, pki, EsmeUseCase.ECS52, Role.SUPPLIER, 1000, new Arguments());
        long[] turns = {0};
        Runnable idle =
            () -> {
              turns[0]++;
              settle(home);
            };

        assertThat(
                new Conversation(wan.otherEnd(), idle, alert -> {})
                    .timedBy(() -> turns[0])
                    .ask(read, Duration.ofMillis(5)))
            .isPresent();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHomeThatWasInstalledEarlierWorksBeforeItsClockMoves(boolean hasHub) {
    try (NewHome devices = InstalledHome.install(hasHub);
        TcpLink wan = new TcpLink()) {
      List<Path> directories = List.copyOf(devices.directories().values());
      try (SharedHome home = new SharedHome(directories, wan, Trace.NONE)) {
        start(home, directories);
        Runnable settle = () -> settle(home);

        assertThat(home.accessory(StoredDevice.HCALCS, settle).isRelayClosed()).isTrue();
        Keypad keypad = (Keypad) home.accessory(StoredDevice.PPMID, settle).firmware.device;
        assertThat(keypad.electricity.knows(Reading.BALANCE)).isTrue();
      }
    }
  }

  private static void start(SharedHome home, List<Path> directories) {
    directories.forEach(each -> home.moveIn(each, List.of(), new ConstantLoad(0)));
    home.startInOrder(() -> settle(home));
  }

  private static void settle(SharedHome home) {
    boolean busy = true;
    while (busy) {
      busy = home.han.step(0, UTC) || home.han.start();
    }
  }
}
