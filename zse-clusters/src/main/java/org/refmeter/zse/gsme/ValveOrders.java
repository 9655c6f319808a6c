package org.refmeter.zse.gsme;

import static org.refmeter.zse.zcl.ZclStatus.INVALID_FIELD;
import static org.refmeter.zse.zcl.ZclStatus.SUCCESS;

import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.zse.gbz.Instruction;
import org.refmeter.zse.gbz.RemoteCommand;
import org.refmeter.zse.server.MeterCodes;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.ZclStatus;

/** What the remote commands of the Metering cluster do. None of them opens the valve. */
final class ValveOrders {
  private static final int SUPPLY_STATUS_RESPONSE = 0x0C;
  private static final int START_SAMPLING_RESPONSE = 0x0D;

  private final GasMeter meter;

  ValveOrders(GasMeter meter) {
    this.meter = meter;
  }

  int obey(RemoteCommand command, Instruction order) {
    Payload fields = order.fields;
    switch (command) {
      case CHANGE_SUPPLY:
        return changeSupply(order);
      case SUPPLY_STATUS:
        return setLocks(fields.small("tamper"), fields.small("depletion"));
      case FLOW_THRESHOLD:
        meter.flowCheck.setLimit(
            fields.small("threshold"),
            fields.small("divisor"),
            fields.small("settling"),
            fields.small("measuring"));
        return SUCCESS;
      default:
        meter.sampling.begin();
        order.reply(START_SAMPLING_RESPONSE).u16(GasSamples.NETWORK_LOG);
        return SUCCESS;
    }
  }

  /** Arming lifts the lock, but fails while there is no credit. */
  private int changeSupply(Instruction order) {
    int wanted = order.fields.small("status");
    if (wanted == MeterCodes.SUPPLY_ARMED) {
      meter.supply.arm();
    } else {
      meter.supply.lock();
    }
    if (MeterCodes.supplyStatus(meter.supply) != wanted) {
      return ZclStatus.FAILURE;
    }
    order
        .reply(SUPPLY_STATUS_RESPONSE)
        .u32(order.fields.number("provider"))
        .u32(order.fields.number("event"))
        .u32(order.fields.number("start"))
        .u8(wanted);
    return SUCCESS;
  }

  private int setLocks(int onTamper, int onDepletion) {
    if (!isChoice(onTamper) || !isChoice(onDepletion)) {
      return INVALID_FIELD;
    }
    meter.tamper.locksSupply.set(onTamper == GasMetering.LOCKS ? 1 : 0);
    meter.conditions.depletionLocksSupply.set(onDepletion == GasMetering.LOCKS ? 1 : 0);
    return SUCCESS;
  }

  private static boolean isChoice(int state) {
    return state == GasMetering.LOCKS || state == GasMetering.LEAVES;
  }
}
