package org.refmeter.cosem.directory;

import java.util.Arrays;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Obis;
import org.refmeter.cosem.xdlms.Service;

/** One object in the directory, with the clearance that each attribute and method needs. */
public final class Listing {
  public static final int LOGICAL_NAME = 1;

  public final CosemClass type;
  public final long obis;
  public final CosemObject object;

  /** The same object, if it is a log. */
  public final @Nullable Log log;

  int baseName;
  @Nullable Listing nextInBucket;

  private final int[] reads;
  private final int[] writes;
  private final int[] actions;

  Listing(CosemClass type, long obis, CosemObject object) {
    this.type = type;
    this.obis = obis;
    this.object = object;
    log = object instanceof Log ? (Log) object : null;
    reads = new int[1 + type.attributes];
    writes = new int[1 + type.attributes];
    actions = new int[1 + type.methods];
    Arrays.fill(reads, Clearance.NOBODY);
    Arrays.fill(writes, Clearance.NOBODY);
    Arrays.fill(actions, Clearance.NOBODY);
  }

  @StartUp
  public Listing allow(int clearance, Service service, int... members) {
    for (int member : members) {
      needs(service)[member] = clearance;
    }
    return this;
  }

  @StartUp
  public Listing read(int clearance, int... attributes) {
    return allow(clearance, Service.GET, attributes);
  }

  public int baseName() {
    return baseName;
  }

  /** Whoever sees an object may read its name. */
  public boolean allows(int clearance, Service service, int member) {
    if (service == Service.GET && member == LOGICAL_NAME) {
      return isVisible(clearance);
    }
    int[] needs = needs(service);
    return member < needs.length && (needs[member] & ~clearance) == 0;
  }

  /** An association sees the objects that it can do something with. */
  public boolean isVisible(int clearance) {
    return allowsAny(reads, clearance)
        || allowsAny(writes, clearance)
        || allowsAny(actions, clearance);
  }

  /** The {@code capture_object_definition} of one whole attribute. */
  public void writeDefinition(int attribute, AxdrWriter out) {
    out.structure(4)
        .longUnsigned(type.id)
        .identifier(Obis.SIZE, obis)
        .integer(attribute)
        .longUnsigned(0);
  }

  private int[] needs(Service service) {
    return service == Service.GET ? reads : service == Service.SET ? writes : actions;
  }

  private static boolean allowsAny(int[] needs, int clearance) {
    for (int needed : needs) {
      if ((needed & ~clearance) == 0) {
        return true;
      }
    }
    return false;
  }
}
