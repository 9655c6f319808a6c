package org.refmeter.sim.home;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.bench.accessory.InstalledHome;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.Utc;
import org.refmeter.board.tcp.TcpLink;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.keypad.Keypad;
import org.refmeter.core.keypad.Reading;
import org.refmeter.sim.load.ConstantLoad;

/** As at {@code run --speed 0}, where no retry ever comes. */
class StartOrderTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHomeThatWasInstalledEarlierWorksBeforeItsClockMoves(boolean hasHub) {
    try (NewHome devices = InstalledHome.install(hasHub);
        TcpLink wan = new TcpLink()) {
      List<Path> directories = List.copyOf(devices.directories().values());
      try (SharedHome home = new SharedHome(directories, wan, Trace.NONE)) {
        directories.forEach(each -> home.moveIn(each, List.of(), new ConstantLoad(0)));
        long utc = Utc.parse("", "2026-01-05T23:30Z");
        Runnable settle =
            () -> {
              boolean busy = true;
              while (busy) {
                busy = home.han.step(0, utc) || home.han.start();
              }
            };

        home.startInOrder(settle);

        assertThat(home.accessory(StoredDevice.HCALCS, settle).isRelayClosed()).isTrue();
        Keypad keypad = (Keypad) home.accessory(StoredDevice.PPMID, settle).firmware.device;
        assertThat(keypad.electricity.knows(Reading.BALANCE)).isTrue();
      }
    }
  }
}
