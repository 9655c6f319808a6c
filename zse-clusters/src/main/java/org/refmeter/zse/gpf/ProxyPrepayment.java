package org.refmeter.zse.gpf;

import static org.refmeter.zse.zcl.ZclType.ENUM8;
import static org.refmeter.zse.zcl.ZclType.INT32;
import static org.refmeter.zse.zcl.ZclType.MAP16;
import static org.refmeter.zse.zcl.ZclType.UINT16;
import static org.refmeter.zse.zcl.ZclType.UINT32;

import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.core.hub.proxy.SnapshotCopies;
import org.refmeter.zse.gsme.GasSnapshots;
import org.refmeter.zse.server.PaymentLogs;
import org.refmeter.zse.zcl.Attributes;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZseCommand;

/** The proxy's Prepayment cluster. {@link PrepaymentAttributes} says what each attribute is. */
public class ProxyPrepayment extends MirroredCluster {
  private final PaymentLogs logs;
  protected final GasSnapshots snapshots;

  /** Whoever asks is given nothing from before the earliest time. */
  public ProxyPrepayment(
      ZclNode node, int endpoint, GasProxy proxy, Attributes.NumberSource earliest) {
    super(node, ClusterId.PREPAYMENT, endpoint, proxy.mirrored);
    logs = new PaymentLogs(this, proxy.logs.topUps, proxy.logs.debtPayments, earliest);
    SnapshotCopies copies = proxy.logs.balances;
    snapshots = new GasSnapshots(earliest, copies.daily, copies.bills, copies.changes);
    mirror(MAP16, 0x0000);
    mirror(INT32, 0x0001, 0x0002, 0x0005, 0x0006, 0x0040);
    mirror(UINT32, 0x0010, 0x0011, 0x0021, 0x0022, 0x0031, 0x0211, 0x0217, 0x0221, 0x0227, 0x0231);
    mirror(ENUM8, 0x0216, 0x0226);
    mirror(UINT16, 0x0239);
  }

  @Override
  protected int command(ZseCommand command, Payload request, Peer sender) {
    return command == ZseCommand.GET_PREPAY_SNAPSHOT
        ? snapshots.sendBalances(this, request, sender)
        : logs.answer(command, request, sender);
  }
}
