package org.refmeter.bench.han;

import static org.assertj.core.api.Assertions.assertThat;

import com.zsmartsystems.zigbee.ZigBeeEndpoint;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.RemoteMeter;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.board.Main;
import org.refmeter.board.host.InstallCode;
import org.refmeter.core.electricity.Variant;
import org.refmeter.zse.zcl.ClusterId;

/** {@code run --ncp} as a process, with someone else's host, and the clock standing still. */
@Timeout(120)
class GuestRunTest {
  private static final Pattern NCP =
      Pattern.compile("ncp: (\\S+), address (\\w+), install code (\\w+)");

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theHostJoinsWithWhatItIsToldAndAgreesAKey(boolean hasOwnHub) throws Exception {
    try (NewHome home =
        new NewHome(
            Variant.SINGLE,
            hasOwnHub ? HomePlan.OWN_HUB : HomePlan.ONE_METER,
            new SecureRandom())) {
      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      command.addAll(
          List.of(
              "-XX:TieredStopAtLevel=1",
              "-cp",
              System.getProperty("java.class.path"),
              Main.class.getName()));
      home.directories().values().forEach(directory -> command.add(directory.toString()));
      command.addAll(List.of("--ncp=tcp:0", "--wan=0", "--speed=0"));
      Process run =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      try {
        Matcher ncp = NCP.matcher(run.inputReader().readLine());
        assertThat(ncp.matches()).isTrue();
        int wan = Integer.parseInt(run.inputReader().readLine().replaceFirst("ready: .*:", ""));
        if (hasOwnHub) {
          admit(home, wan, ncp);
        }
        ForeignHost host = new ForeignHost(ncp.group(1));
        try {
          host.start();
          host.join(InstallCode.parse(ncp.group(3)));
          ZigBeeEndpoint hub = host.find(ClusterId.KEEP_ALIVE, true);
          host.initiateWith(hub);
          assertThat(ForeignHost.read(hub, ClusterId.TIME, 0x0001))
              .as("a master's status")
              .isEqualTo(0x09);
        } finally {
          host.shutDown();
        }
      } finally {
        run.destroyForcibly().waitFor();
      }
    }
  }

  private static void admit(NewHome home, int wan, Matcher ncp) {
    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), wan);
    try (RemoteMeter link = new RemoteMeter(address, Duration.ofSeconds(30))) {
      Parties parties =
          new Parties(link, home.others().get(0), home.meter.pki(), Counters.fromOne());
      Request request =
          Request.of(
              "CCS01 --device-type ihd --device "
                  + ncp.group(2)
                  + " --install-code "
                  + ncp.group(3));
      assertThat(parties.send(request).verdict()).isEqualTo(Round.Verdict.DONE);
    }
  }
}
