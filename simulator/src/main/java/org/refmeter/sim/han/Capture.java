package org.refmeter.sim.han;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.refmeter.board.host.UserError;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.sim.radio.Air;
import org.refmeter.sim.radio.AirFrame;
import org.refmeter.zigbee.ezsp.ApsHeader;
import org.refmeter.zigbee.ezsp.Ezsp;

/**
 * Writes the HAN's frames as pcap, each inside the IEEE 802.15.4 and ZigBee network headers that it
 * would have on the air. Nothing is encrypted, so that Wireshark needs no key.
 */
public final class Capture implements Air.Sniffer, Closeable {
  private static final long PCAP_MAGIC = 0xA1B2C3D4L;
  private static final int IEEE_802_15_4_NO_FCS = 230;
  private static final int LONGEST_FRAME = 127;
  private static final int MAC_DATA_WITH_SHORT_ADDRESSES = 0x8841;
  private static final int MAC_COMMAND_TO_ACKNOWLEDGE = 0x8863;
  private static final int DATA_REQUEST = 0x04;
  private static final int MAC_BROADCAST = 0xFFFF;
  private static final int NETWORK_DATA = 0x0008;
  private static final int RADIUS = 30;
  private static final int APS_ACKNOWLEDGEMENT = 0x02;
  private static final int APS_BROADCAST = 0x08;
  private static final int APS_ASKS_FOR_ONE = 0x40;
  private static final int APS_EXTENDED_HEADER = 0x80;
  private static final int FIRST_FRAGMENT = 1;
  private static final int LATER_FRAGMENT = 2;
  private static final int LAST_MICROSECOND = 999_999;

  private final Path path;
  private final SimulatedHan han;
  private final OutputStream file;
  private final LeWriter record = new LeWriter(16 + LONGEST_FRAME);
  private final LeWriter frame = new LeWriter(LONGEST_FRAME);
  private long second;
  private int microsecond;

  public Capture(Path path, SimulatedHan han) {
    this.path = path;
    this.han = han;
    try {
      file = new BufferedOutputStream(new FileOutputStream(path.toFile()));
    } catch (IOException e) {
      throw failure(e);
    }
    write(
        record.u32(PCAP_MAGIC).u16(2).u16(4).zeros(8).u32(LONGEST_FRAME).u32(IEEE_802_15_4_NO_FCS));
  }

  @Override
  public void heard(AirFrame heard) {
    int sequence = (int) heard.counter;
    frame
        .reset()
        .u16(MAC_DATA_WITH_SHORT_ADDRESSES)
        .u8(sequence)
        .u16(Air.PAN)
        .u16(heard.isBroadcast() ? MAC_BROADCAST : heard.to)
        .u16(heard.from);
    frame.u16(NETWORK_DATA).u16(heard.to).u16(heard.from).u8(RADIUS).u8(sequence);
    writeApsHeader(heard);
    frame.bytes(heard.payload.written());
    writeFrame();
  }

  @Override
  public void polled(int child, int sequence) {
    frame.reset().u16(MAC_COMMAND_TO_ACKNOWLEDGE).u8(sequence).u16(Air.PAN);
    frame.u16(Ezsp.TRUST_CENTRE_NODE).u16(child).u8(DATA_REQUEST);
    writeFrame();
  }

  @Override
  public void heardRaw(ByteView raw) {
    frame.reset().bytes(raw);
    writeFrame();
  }

  private void writeFrame() {

    // Simulated frames take no time, so those of one second are stamped a microsecond apart.
    microsecond = second == han.utc() ? Math.min(LAST_MICROSECOND, microsecond + 1) : 0;
    second = han.utc();
    record.reset().u32(second + Dates.UNIX_TIME_OF_EPOCH).u32(microsecond);
    write(record.u32(frame.position()).u32(frame.position()).bytes(frame.written()));
  }

  public void flush() {
    try {
      file.flush();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void writeApsHeader(AirFrame heard) {
    ApsHeader header = heard.header;
    boolean acknowledgement = heard.acknowledgement;
    boolean fragment = header.has(ApsHeader.FRAGMENT);
    int data = header.has(ApsHeader.RETRY) ? APS_ASKS_FOR_ONE : 0;
    data |= heard.isBroadcast() ? APS_BROADCAST : 0;
    frame.u8((acknowledgement ? APS_ACKNOWLEDGEMENT : data) | (fragment ? APS_EXTENDED_HEADER : 0));
    frame
        .u8(header.destinationEndpoint)
        .u16(header.cluster)
        .u16(header.profile)
        .u8(header.sourceEndpoint)
        .u8(header.sequence);
    if (fragment) {
      boolean first = header.block() == 0;
      frame
          .u8(first ? FIRST_FRAGMENT : LATER_FRAGMENT)
          .u8(first && !acknowledgement ? header.group >> 8 : header.block());
      if (acknowledgement) {
        frame.u8(header.group >> 8);
      }
    }
  }

  private void write(LeWriter bytes) {
    try {
      file.write(bytes.written().array(), 0, bytes.position());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private UserError failure(IOException cause) {
    return new UserError("--capture: cannot write " + path + ": " + cause.getMessage());
  }
}
