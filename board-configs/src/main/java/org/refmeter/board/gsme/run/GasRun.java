package org.refmeter.board.gsme.run;

import java.nio.file.Path;
import java.util.List;
import org.refmeter.board.boot.Boot;
import org.refmeter.board.boot.JarCheck;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.gsme.TappedGasMeter;
import org.refmeter.board.gsme.WiredGasMeter;
import org.refmeter.board.host.FileStorage;
import org.refmeter.board.host.Utc;
import org.refmeter.board.run.RealBoard;
import org.refmeter.board.run.RunOptions;
import org.refmeter.board.run.Tracing;
import org.refmeter.board.tcp.TcpLink;
import org.refmeter.board.wired.Hardware;
import org.refmeter.board.wired.Outside;
import org.refmeter.board.wired.Screens;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.HubTime;

/** {@code refmeter run} of a gas meter on a real board, in real time. */
record GasRun(Hardware hardware, BoardFile file, HubTime timeWithNoHub) {
  void run(RunOptions options, Boot boot, List<Path> jars) {
    List<Path> damaged = JarCheck.damagedAmong(jars);
    try (Tracing tracing = new Tracing(options);
        FileStorage storage = FileStorage.open(options.directory);
        TcpLink link = new TcpLink()) {
      String wan = options.openWan(link);
      Outside outside =
          new Outside(
              link,
              timeWithNoHub,
              tracing.trace(),
              display -> System.out.println(Screens.describe(display)));
      WiredGasMeter wired =
          new WiredGasMeter(file, hardware, new Store(storage), outside, link::wake);
      GasMeter meter = wired.firmware().meter();
      boot.attach(meter.update, wired.firmware()::wantsRestart);
      tracing.attachTo(new TappedGasMeter(wired.firmware()));
      RealBoard.reportDamage(damaged, meter.events);
      wired.startWatchdog();
      System.out.printf(
          "ready: gas meter %016X, clock %s%s, %s%n",
          meter.identity.entityId(), Utc.toInstant(meter.clock.now()), tracing.describe(), wan);
      while (!boot.isOver()) {
        long idle = tracing.poll(wired.serve());
        if (link.await(idle) || idle == 0) {
          wired.stir();
        }
      }
      wired.powerDown();
      hardware.stopWatchdog();
    }
  }
}
