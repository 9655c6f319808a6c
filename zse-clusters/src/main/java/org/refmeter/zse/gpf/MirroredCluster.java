package org.refmeter.zse.gpf;

import org.refmeter.core.StartUp;
import org.refmeter.core.hub.proxy.MirroredValues;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;

/**
 * A cluster whose attributes are the gas meter's last. One that it has not pushed reads as invalid.
 */
public abstract class MirroredCluster extends Cluster {
  private final MirroredValues values;

  MirroredCluster(ZclNode node, int id, int endpoint, MirroredValues values) {
    super(node, id, Side.SERVER, endpoint);
    this.values = values;
  }

  /** Keeps a value that the meter has pushed. Returns false if it is none of this cluster's. */
  public boolean keep(int attribute, long number, ByteView text) {
    if (attributes.has(attribute)) {
      values.put(id, attribute, number);
    }
    return attributes.has(attribute);
  }

  @StartUp
  protected final void mirror(int type, int... ids) {
    for (int attribute : ids) {
      attributes.number(attribute, type, () -> valueOf(attribute));
    }
  }

  protected long valueOf(int attribute) {
    return values.get(id, attribute);
  }
}
