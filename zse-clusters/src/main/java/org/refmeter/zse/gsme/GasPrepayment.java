package org.refmeter.zse.gsme;

import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.zse.server.PaymentLogs;
import org.refmeter.zse.server.PrepaymentAttributes;
import org.refmeter.zse.zcl.Attributes;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZseCommand;

/** The gas meter's Prepayment cluster. */
public final class GasPrepayment extends Cluster {
  public final PaymentLogs logs;
  private final GasSnapshots snapshots;

  public GasPrepayment(
      ZclNode node, int endpoint, GasMeter meter, Attributes.NumberSource earliest) {
    super(node, ClusterId.PREPAYMENT, Side.SERVER, endpoint);
    logs = new PaymentLogs(this, meter.payment, earliest);
    snapshots =
        new GasSnapshots(earliest, meter.logs.dailyBalances, meter.logs.bills, meter.logs.changes);
    PrepaymentAttributes.add(attributes, meter.payment);
  }

  @Override
  protected int command(ZseCommand command, Payload request, Peer sender) {
    return command == ZseCommand.GET_PREPAY_SNAPSHOT
        ? snapshots.sendBalances(this, request, sender)
        : logs.answer(command, request, sender);
  }
}
