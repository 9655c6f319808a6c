package org.refmeter.bench.lab;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.radio.Air;
import org.refmeter.sim.radio.AirFrame;
import org.refmeter.zigbee.ezsp.ApsHeader;

/** Lists the messages on the HAN, with their fragments put together, and without receipts. */
final class AirTap implements Air.Sniffer {
  /** The meter's NCP is the second on the air, after the hub's. */
  private static final int METER = 1;

  private final Traffic traffic;
  private final SimulatedHan han;
  private final NavigableMap<Integer, byte[]> fragments = new TreeMap<>();
  private List<Integer> series = List.of();
  private int fragmentCount;

  AirTap(Traffic traffic, SimulatedHan han) {
    this.traffic = traffic;
    this.han = han;
  }

  @Override
  public void heard(AirFrame frame) {
    ApsHeader header = frame.header;
    if (frame.acknowledgement) {
      return;
    }
    if (!header.has(ApsHeader.FRAGMENT)) {
      list(frame, frame.payload.written().toArray());
      return;
    }
    List<Integer> key = List.of(frame.from, frame.to, header.sequence);
    if (!key.equals(series)) {
      series = key;
      fragments.clear();
    }
    fragmentCount = header.block() == 0 ? header.group >> 8 : fragmentCount;
    fragments.put(header.block(), frame.payload.written().toArray());
    if (fragments.firstKey() == 0 && fragments.size() == fragmentCount) {
      ByteArrayOutputStream whole = new ByteArrayOutputStream();
      fragments.values().forEach(whole::writeBytes);
      fragments.clear();
      list(frame, whole.toByteArray());
    }
  }

  private void list(AirFrame frame, byte[] bytes) {
    ApsHeader header = frame.header;
    traffic.add(
        han.utc(),
        Air.indexOf(frame.from) != METER,
        han.air.euiOf(frame.from),
        han.air.euiOf(frame.to),
        new HanMessage(
            nameOf(frame.from),
            nameOf(frame.to),
            header.profile,
            header.cluster,
            header.has(ApsHeader.ENCRYPTED),
            ByteView.of(bytes)));
  }

  private static String nameOf(int node) {
    int index = Air.indexOf(node);
    return "0x%04X (%s)".formatted(node, index == 0 ? "hub" : index == METER ? "meter" : "device");
  }
}
