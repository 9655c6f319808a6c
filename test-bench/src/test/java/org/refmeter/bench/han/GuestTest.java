package org.refmeter.bench.han;

import static org.assertj.core.api.Assertions.assertThat;

import com.zsmartsystems.zigbee.ZigBeeEndpoint;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.refmeter.bench.han.Premises.Esme;
import org.refmeter.board.host.InstallCode;
import org.refmeter.core.hub.log.Standing;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.sim.guest.GuestNcp;
import org.refmeter.zse.zcl.ClusterId;

/** Someone else's host software, on a socket, in a home with a real hub and a real meter. */
@Timeout(60)
class GuestTest {
  private static final long GUEST = 0x0011_2233_4455_6677L;

  private final InstallCode code = InstallCode.random();
  private final List<String> lines = new ArrayList<>();
  private final ExecutorService elsewhere = Executors.newSingleThreadExecutor();
  private Premises home;
  private Esme meter;
  private GuestNcp ncp;
  private ForeignHost host;

  @BeforeEach
  void admitIt(@TempDir Path directory) throws IOException {
    home = new Premises(directory, 13);
    meter = home.commissioned(1);
    ncp = new GuestNcp("tcp:0", InetAddress.getLoopbackAddress(), home.air, 13, lines::add);
    ncp.chip.manufacture(GUEST, ByteView.of(code.bytes()));
    home.guests.add(ncp);
    home.tellHub(
        "CCS01 --device %016X --device-type ihd --install-code %s".formatted(GUEST, code.hex()));
    host = new ForeignHost(ncp.place());
  }

  @AfterEach
  void stop() {
    elsewhere.shutdownNow();
    host.shutDown();
    ncp.close();
  }

  @Test
  void theLibrarysHostJoinsAgreesBothKeysAndReadsTheMeter() throws Exception {
    ZigBeeEndpoint theMeter =
        meanwhile(
            () -> {
              host.start();
              host.join(code);
              ZigBeeEndpoint hub = host.find(ClusterId.KEEP_ALIVE, true);
              assertThat(hub.getDeviceId()).isEqualTo(0x0508);
              host.initiateWith(hub);
              assertThat(ForeignHost.read(hub, ClusterId.TIME, 0x0001)).isEqualTo(0x09);
              return host.find(ClusterId.METERING, false);
            });
    assertThat(home.log().standing(home.log().slotOf(GUEST))).isEqualTo(Standing.AGREED);

    long join = meter.post("CS03B --device %016X".formatted(GUEST));
    long watts =
        meanwhile(
            () -> {
              host.respondTo(theMeter);
              return ForeignHost.read(theMeter, ClusterId.METERING, 0x0400);
            });

    assertThat(watts).isEqualTo(1000);
    assertThat(home.responseTo(join)).isPresent();
    assertThat(lines).isEmpty();
  }

  /** If this fails after an upgrade of the library, its client may have learnt suite 2. */
  @Test
  void itsSmartEnergyClientGetsTheHubsCertificateAndThenRefusesSuite2() throws Exception {
    CompletableFuture<Integer> termination = new CompletableFuture<>();
    home.air.setSniffer(
        frame -> {
          ByteView zcl = frame.payload.written();
          if (frame.header.cluster == ClusterId.KEY_ESTABLISHMENT
              && frame.to == 0
              && zcl.length() == 7
              && zcl.u8(2) == 3) {
            termination.complete(zcl.u8(3));
          }
        });

    int status =
        meanwhile(
            () -> {
              host.start();
              host.addSmartEnergyClient();
              host.join(code);
              return termination.get();
            });

    assertThat(status).as("unsupported suite").isEqualTo(5);
    assertThat(home.log().standing(home.log().slotOf(GUEST))).isEqualTo(Standing.INSTALL_CODE);
    assertThat(lines)
        .containsExactly(
            "the NCP on "
                + ncp.place()
                + " has refused EZSP command 0x006A (getKey), which the simulation lacks",
            "the NCP on "
                + ncp.place()
                + " has refused EZSP command 0x0071 (getKeyTableEntry), which the simulation lacks");
  }

  /** The home runs, with its clock standing still, while the host works in real time. */
  private <T> T meanwhile(Callable<T> work) throws Exception {
    Future<T> result = elsewhere.submit(work);
    while (true) {
      home.settle();
      try {
        return result.get(1, TimeUnit.MILLISECONDS);
      } catch (TimeoutException notYet) {
        // The host is waiting for the home.
      }
    }
  }
}
