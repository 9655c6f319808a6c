package org.refmeter.zse.keypad;

import org.refmeter.core.keypad.Fuel;
import org.refmeter.zse.client.DisplayClient;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** PECS01, PECS02 and PECS03: plain ZSE commands, under the key agreed with the meter. */
final class ElectricityRequests implements DisplayClient.Observer {
  private static final long PATIENCE_MILLIS = 30_000;

  private final Awaited topUp;
  private final Awaited emergencyCredit;
  private final Awaited enableSupply;

  ElectricityRequests(Fuel fuel) {
    topUp = new Awaited(fuel.topUp, PATIENCE_MILLIS);
    emergencyCredit = new Awaited(fuel.emergencyCredit, PATIENCE_MILLIS);
    enableSupply = new Awaited(fuel.enableSupply, PATIENCE_MILLIS);
  }

  /** Returns true if it has sent one. */
  boolean step(long nowMillis, FuelReader reader, DisplayClient client) {
    boolean ready = reader.isReady(client);
    boolean sent = false;
    if (topUp.isDue(nowMillis) && ready) {
      client.topUp(topUp.request.code());
      topUp.sent(nowMillis);
      sent = true;
    }
    if (emergencyCredit.isDue(nowMillis) && ready) {
      client.selectEmergencyCredit();
      emergencyCredit.sent(nowMillis);
      sent = true;
    }
    if (enableSupply.isDue(nowMillis) && ready) {
      client.enableSupply();
      enableSupply.sent(nowMillis);
      sent = true;
    }
    if (sent) {
      reader.readSoon(); // The meter takes its frames in order, so this reads the effect.
    }
    return sent;
  }

  long wakeAt() {
    return Math.min(topUp.wakeAt(), Math.min(emergencyCredit.wakeAt(), enableSupply.wakeAt()));
  }

  /** True, once, for each request that the meter has not answered. */
  boolean takeSilence() {
    return topUp.takeSilence() || emergencyCredit.takeSilence() || enableSupply.takeSilence();
  }

  @Override
  public void command(ZseCommand command, Payload payload) {
    if (command == ZseCommand.CONSUMER_TOP_UP_RESPONSE) {
      topUp.takeTopUpResult(payload.small("result"));
    }
  }

  @Override
  public void answered(int cluster, int commandId, int status) {
    if (is(ZseCommand.SELECT_EMERGENCY_CREDIT, cluster, commandId)) {
      emergencyCredit.takeStatus(status);
    } else if (is(ZseCommand.LOCAL_CHANGE_SUPPLY, cluster, commandId)) {
      enableSupply.takeStatus(status);
    } else if (is(ZseCommand.CONSUMER_TOP_UP, cluster, commandId) && status != ZclStatus.SUCCESS) {
      topUp.takeStatus(status);
    }
  }

  private static boolean is(ZseCommand command, int cluster, int commandId) {
    return command.cluster == cluster && command.id == commandId;
  }
}
