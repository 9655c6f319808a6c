package org.refmeter.bench.lab;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.sim.han.Appliance;
import org.refmeter.zse.client.DisplayClient;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/** What the hub's gas proxy tells a display that asks. It tells one that is not joined nothing. */
final class GasDisplay implements DisplayClient.Observer {
  private static final int REGISTER = 0x0000;
  private static final int ENERGY_TODAY = 0x0C01;
  private static final int COST_TODAY = 0x051C;

  private final Map<String, String> shown = new LinkedHashMap<>();
  private long costToday = ZclType.NO_VALUE;

  Map<String, String> ask(Appliance appliance, Simulation simulation) {
    appliance.watch(new DisplayClient.Observer() {});
    appliance.gas.step(1000 * simulation.now());
    simulation.meter().settle();
    DisplayClient client = appliance.gas.client;
    if (client.isConnected()) {
      appliance.watch(this);
      client.read(ClusterId.METERING, new int[] {REGISTER, ENERGY_TODAY});
      client.read(ClusterId.PREPAYMENT, COST_TODAY);
      simulation.meter().settle();
      client.send(client.begin(ZseCommand.GET_CURRENT_PRICE).u8(1));
      simulation.meter().settle();
    }
    return shown;
  }

  @Override
  public void attribute(int cluster, int id, long number, ByteView text) {
    if (number == ZclType.NO_VALUE) {
      return;
    }
    if (cluster == ClusterId.METERING && id == REGISTER) {
      shown.put("Gas", BigDecimal.valueOf(number, 3) + " m3");
    } else if (cluster == ClusterId.METERING && id == ENERGY_TODAY) {
      shown.put("Gas today", HumanText.kwh(number));
    } else if (cluster == ClusterId.PREPAYMENT && id == COST_TODAY) {
      costToday = number;
    }
  }

  /** The price says which currency the cost is in. */
  @Override
  public void command(ZseCommand command, Payload payload) {
    if (command == ZseCommand.PUBLISH_PRICE) {
      boolean pounds = payload.number("currency") != HomeDisplay.EURO;
      if (costToday != ZclType.NO_VALUE) {
        shown.put("Gas cost today", HumanText.money(costToday, pounds));
      }
      shown.put("Gas price", HumanText.pence(payload.number("price"), pounds) + "/kWh");
    }
  }
}
