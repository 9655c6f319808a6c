package org.refmeter.zse.esme;

import org.refmeter.core.StartUp;
import org.refmeter.core.electricity.standalone.StandaloneController;
import org.refmeter.zse.server.BasicServer;
import org.refmeter.zse.server.TimeServer;

/** A standalone controller on the HAN. It serves only what a load switch needs. */
public final class SapcHan extends JoiningHan {
  private static final int LOAD_CONTROL_DEVICE = 0x0504;

  public SapcHan(StandaloneController controller, HubLink hub) {
    super(controller, hub);
    new BasicServer(node, MAIN, "SAPC", BasicServer.SINGLE_PHASE_MAINS, controller.firmwareVersion);
    new TimeServer(node, MAIN, controller.clock);
    publishers.add(new LoadControlServer(node, MAIN, controller, controller.switches, partners));
  }

  /** Call once the store is open. */
  @StartUp
  public void start() {
    node.start(LOAD_CONTROL_DEVICE);
  }
}
