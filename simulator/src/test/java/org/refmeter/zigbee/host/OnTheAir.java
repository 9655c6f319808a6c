package org.refmeter.zigbee.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.sim.radio.Air;
import org.refmeter.sim.radio.SimulatedNcp;
import org.refmeter.sim.radio.Wire;
import org.refmeter.zigbee.ash.Uart;

/** A hub, a meter and any others, each the host that ships on a simulated NCP. */
abstract class OnTheAir {
  static final int CLUSTER = 0x0704;

  final Air air = new Air();
  final Node hub = new Node(1, 13);
  final List<Node> others = new ArrayList<>();
  Node meter;
  long now;

  final class Node implements Radio.Listener {
    final long eui;
    final Wire wire = new Wire();
    final Drops drops = new Drops();
    final NcpRadio radio;
    final SimulatedNcp ncp;
    final List<byte[]> messages = new ArrayList<>();
    final List<Long> senders = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    boolean paused;

    Node(long eui, int version) {
      this(eui, version, NcpRadio::new);
    }

    Node(long eui, int version, BiFunction<Uart, Drops, NcpRadio> host) {
      this.eui = eui;
      radio = host.apply(wire.otherEnd(), drops);
      ncp = new SimulatedNcp(wire, air, version);
      ncp.manufacture(eui);
      radio.addEndpoint(7, 0x0500, new int[] {CLUSTER, 0x0800}, new int[0]);
      radio.setListener(this);
    }

    void send(Node to, byte[] payload) {
      ApsMessage message = new ApsMessage().address(to.eui, CLUSTER, 7, 7);
      message.secure = this == hub || to == hub;
      message.payload.set(ByteView.of(payload));
      assertThat(radio.send(message)).isTrue();
    }

    boolean step() {
      boolean busy = !paused && radio.step(now);
      return ncp.step(now) || busy;
    }

    @Override
    public void received(ApsMessage message) {
      messages.add(message.payload.toArray());
      senders.add(message.peer);
    }

    @Override
    public void discovered(long peer, int cluster, int endpoint) {
      notes.add("found " + peer + "/" + endpoint);
    }

    @Override
    public void bound(long peer, int cluster, int localEndpoint, int peerEndpoint) {
      notes.add("bound " + localEndpoint + " to " + peer + "/" + peerEndpoint);
    }

    @Override
    public void hubReplaced() {
      notes.add("replaced");
    }

    @Override
    public void joinedAfresh() {
      notes.add("joined");
    }
  }

  void assertHeard() {
    hub.messages.clear();
    meter.send(hub, bytes(5));
    run(0);
    assertThat(hub.messages).containsExactly(bytes(5));
  }

  /** Another device on the network. */
  Node add(long eui, int version) {
    Node node = new Node(eui, version);
    others.add(node);
    run(0);
    return node;
  }

  void start(int version) {
    start(new Node(2, version));
  }

  void start(Node first) {
    meter = first;
    meter.paused = true;
    run(0);
    meter.paused = false;
    run(0);
    assertThat(meter.radio.isUp()).isTrue();
  }

  void run(int seconds) {
    for (int second = 0; second <= seconds; second++) {
      now += second == 0 ? 0 : 1000;
      boolean busy = true;
      while (busy) {
        busy = air.step(now);
        busy |= hub.step();
        busy |= meter.step();
        for (Node other : others) {
          busy |= other.step();
        }
      }
    }
  }

  static byte[] bytes(int length) {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    return bytes;
  }
}
