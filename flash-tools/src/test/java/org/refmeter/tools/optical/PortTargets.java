package org.refmeter.tools.optical;

import gurux.dlms.enums.InterfaceType;
import gurux.dlms.objects.GXDLMSClock;
import gurux.dlms.objects.GXDLMSProfileGeneric;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.refmeter.core.meter.Variant;
import org.refmeter.tools.fuzz.Target;

/** Fuzzes ordinary DLMS. An input is the bytes that a client sends, and the seeds are Gurux's. */
public final class PortTargets {
  private PortTargets() {}

  public static Target wrapper() {
    return target(InterfaceType.WRAPPER);
  }

  public static Target hdlc() {
    return target(InterfaceType.HDLC);
  }

  private static Target target(InterfaceType link) {
    try {
      Path build = Path.of(System.getProperty("refmeter.root"), "flash-tools", "target");
      OpenMeter meter =
          new OpenMeter(Files.createTempDirectory(build, "fuzzed"), Variant.SINGLE, true)
              .attachWires();
      OpenMeter.Wire wire = link == InterfaceType.HDLC ? meter.optical : meter.tcp;
      List<byte[]> seeds = new ArrayList<>();
      for (Gurux.Level level :
          List.of(Gurux.Level.PUBLIC, Gurux.Level.PASSWORD, Gurux.Level.GMAC_CIPHERED)) {
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        Gurux client =
            new Gurux(
                    meter,
                    level,
                    true,
                    link,
                    bytes -> {
                      sent.writeBytes(bytes);
                      return meter.exchange(wire, bytes);
                    })
                .open();
        if (level != Gurux.Level.PUBLIC) {
          client.read(new GXDLMSClock(), 2);
          client.read(new GXDLMSProfileGeneric("0.0.99.98.0.255"), 3);
        }
        client.objects();
        client.close();
        seeds.add(sent.toByteArray());
      }
      return new Target(
          seeds,
          input -> {
            wire.reconnect();
            meter.exchange(wire, input);
            meter.listenFor(200_000); // Whatever the input left half done times out.
            meter.runFor(Duration.ofSeconds(10));
          });
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }
}
