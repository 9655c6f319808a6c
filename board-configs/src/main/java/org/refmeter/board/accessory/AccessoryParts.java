package org.refmeter.board.accessory;

import java.util.function.Function;
import org.refmeter.board.file.Key;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.wired.Ncp;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.OutputPin;
import org.refmeter.core.port.Panel;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.core.port.SecureElement;
import org.refmeter.zigbee.ash.Uart;
import org.refmeter.zigbee.host.NcpRadio;
import org.refmeter.zigbee.host.TwoBandRadio;

/** What a keypad or a load switch is built on, whether the board is real or simulated. */
@StartUp
public record AccessoryParts(
    Store store,
    MonotonicClock clock,
    RealTimeClock rtc,
    Ncp ncp,
    Panel panel,
    Function<Key, OutputPin> outputs,
    SecureElement keys,
    Cryptography cryptography,
    Trace trace) {
  /** With the keys in the store, and a radio on this line. */
  static AccessoryParts on(
      Store store,
      MonotonicClock clock,
      RealTimeClock rtc,
      Uart line,
      Panel panel,
      Function<Key, OutputPin> outputs,
      Trace trace) {
    Drops drops = new Drops();
    NcpRadio radio = new TwoBandRadio(line, drops);
    radio.traceTo(trace);
    return new AccessoryParts(
        store,
        clock,
        rtc,
        new Ncp(radio, drops),
        panel,
        outputs,
        new SoftwareSecureElement(store, new SystemEntropy()),
        new BouncyCastleCryptography(),
        trace);
  }
}
