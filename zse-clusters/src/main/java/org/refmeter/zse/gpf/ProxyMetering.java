package org.refmeter.zse.gpf;

import static org.refmeter.zse.zcl.ZclType.ENUM8;
import static org.refmeter.zse.zcl.ZclType.OCTETS;
import static org.refmeter.zse.zcl.ZclType.UINT16;
import static org.refmeter.zse.zcl.ZclType.UINT24;
import static org.refmeter.zse.zcl.ZclType.UINT32;
import static org.refmeter.zse.zcl.ZclType.UINT48;

import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.core.hub.proxy.MirroredValues;
import org.refmeter.core.hub.proxy.SnapshotCopies;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Text;
import org.refmeter.zse.gsme.GasSamples;
import org.refmeter.zse.gsme.GasSnapshots;
import org.refmeter.zse.zcl.Attributes;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** The proxy's Metering cluster. */
public class ProxyMetering extends MirroredCluster {
  private static final int VERSION = 0x0206;
  private static final int MPRN = 0x0307;

  private final MirroredValues values;
  protected final GasSnapshots snapshots;
  protected final GasSamples samples;

  /** Whoever asks is given nothing from before the earliest time. */
  public ProxyMetering(
      ZclNode node, int endpoint, GasProxy proxy, Attributes.NumberSource earliest) {
    super(node, ClusterId.METERING, endpoint, proxy.mirrored);
    values = proxy.mirrored;
    SnapshotCopies copies = proxy.logs.registers;
    snapshots = new GasSnapshots(earliest, copies.daily, copies.bills, copies.changes);
    samples =
        new GasSamples(
            this, earliest, proxy.logs.profile, GasSamples.DAILY, proxy.logs.dailyConsumption);
    // spotless:off
    mirror(UINT48, 0x0000);                                             // The register
    mirror(UINT48, 0x0100, 0x0102, 0x0104, 0x0106);                     // By rate
    mirror(UINT48, 0x0700, 0x0701, 0x0702, 0x0703);                     // By block
    mirror(ENUM8, 0x0014);                                              // The valve
    mirror(UINT16, 0x0205);                                             // Days of battery
    mirror(UINT32, 0x0A00);                                             // Bill to date
    attributes
        .text(VERSION, OCTETS, values.version::get)
        .text(MPRN, OCTETS, values.mprn::get)
        .constant(0x0300, ENUM8, 1)                                     // Cubic metres
        .constant(0x0301, UINT24, 1)                                    // Multiplier
        .constant(0x0302, UINT24, 1000);                                // Divisor
    // spotless:on
  }

  @Override
  public boolean keep(int attribute, long number, ByteView text) {
    if (attribute != MPRN && attribute != VERSION) {
      return super.keep(attribute, number, text);
    }
    Text kept = attribute == MPRN ? values.mprn : values.version;
    if (text.length() <= kept.maxLength()) {
      kept.set(text);
    }
    return true;
  }

  @Override
  protected int command(ZseCommand command, Payload request, Peer sender) {
    switch (command) {
      case GET_SNAPSHOT:
        return snapshots.sendRegisters(this, request, sender);
      case GET_SAMPLED_DATA:
        return samples.send(request, sender);
      default:
        return ZclStatus.UNSUPPORTED_CLUSTER_COMMAND;
    }
  }
}
