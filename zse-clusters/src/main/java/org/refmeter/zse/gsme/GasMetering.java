package org.refmeter.zse.gsme;

import static org.refmeter.zse.zcl.ZclType.ENUM8;
import static org.refmeter.zse.zcl.ZclType.OCTETS;
import static org.refmeter.zse.zcl.ZclType.UINT16;
import static org.refmeter.zse.zcl.ZclType.UINT24;
import static org.refmeter.zse.zcl.ZclType.UINT32;
import static org.refmeter.zse.zcl.ZclType.UINT48;
import static org.refmeter.zse.zcl.ZclType.UINT8;

import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gas.tariff.GasRegisters;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.zse.server.MeterCodes;
import org.refmeter.zse.zcl.Attributes;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** The gas meter's Metering cluster. Volumes are in litres. */
public class GasMetering extends Cluster {

  // What a tamper, or a loss of power, does to the supply.
  static final int LOCKS = 0x00;
  static final int LEAVES = 0x03;

  private static final int CUBIC_METRES = 1;

  private final GasSnapshots snapshots;
  protected final GasSamples samples;

  public GasMetering(ZclNode node, int endpoint, GasMeter meter, Attributes.NumberSource earliest) {
    super(node, ClusterId.METERING, Side.SERVER, endpoint);
    samples =
        new GasSamples(
            this, earliest, meter.logs.profile, GasSamples.NETWORK_LOG, meter.sampling.log);
    snapshots =
        new GasSnapshots(earliest, meter.logs.dailyReads, meter.logs.bills, meter.logs.changes);
    GasRegisters registers = meter.tariff.registers;
    ByteView version = ByteView.of(new ByteWriter(4).u32(meter.firmwareVersion).array());
    // spotless:off
    attributes
        .number(0x0000, UINT48, registers::litres)
        .number(0x0014, ENUM8, () -> MeterCodes.supplyStatus(meter.supply))
        .series(0x0100, GasRegisters.TIERS, 2, UINT48, registers::litresAtRate)
        .number(0x0205, UINT16, meter.conditions.battery::daysLeft)
        .text(0x0206, OCTETS, () -> version)                              // GCS38 puts it here
        .constant(0x0300, ENUM8, CUBIC_METRES)
        .constant(0x0301, UINT24, 1)                                      // Multiplier
        .constant(0x0302, UINT24, 1000)                                   // Divisor
        .text(0x0307, OCTETS, meter.mprn::get)
        .number(0x0607, ENUM8, () -> meter.tamper.locksSupply.isSet() ? LOCKS : LEAVES)
        .number(0x0608, ENUM8, () -> meter.conditions.depletionLocksSupply.isSet() ? LOCKS : LEAVES)
        .series(0x0700, GasRegisters.TIERS, 1, UINT48, registers::litresInBlock)
        .number(0x0A00, UINT32, meter.payment.creditBalance::get)         // Bill to date
        .number(0x0B10, UINT16, meter.flowCheck::threshold)
        .constant(0x0B11, ENUM8, CUBIC_METRES)
        .constant(0x0B12, UINT16, 1)                                      // Its multiplier
        .number(0x0B13, UINT16, meter.flowCheck::divisor)
        .number(0x0B14, UINT8, meter.flowCheck::settlingTenths)
        .number(0x0B15, UINT16, meter.flowCheck::measuringSeconds);
    // spotless:on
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
