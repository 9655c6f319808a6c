package org.refmeter.cosem.esme;

import org.refmeter.core.StartUp;
import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.xdlms.AccessRequest;
import org.refmeter.cosem.xdlms.Obis;
import org.refmeter.cosem.xdlms.Service;

/** One get, set or action of a use case. */
public final class Instruction {
  public final Service service;
  public final EsmeObject object;

  /** The number of the attribute or method. */
  public final int member;

  /** True if this sets an activation time (GBCS 9.2.2). */
  public final boolean activates;

  /** The one script table that the data may name. */
  private final EsmeObject scriptTable;

  /** The first and last of each range of scripts that the data may name. */
  private final int[] scripts;

  private Instruction(
      Service service,
      EsmeObject object,
      int member,
      boolean activates,
      EsmeObject scriptTable,
      int... scripts) {
    this.service = service;
    this.object = object;
    this.member = member;
    this.activates = activates;
    this.scriptTable = scriptTable;
    this.scripts = scripts;
  }

  @StartUp
  static Instruction get(EsmeObject object, int attribute) {
    return new Instruction(Service.GET, object, attribute, false, object);
  }

  /** Reads a log between two times. */
  @StartUp
  static Instruction getRange(EsmeObject log) {
    return new Instruction(Service.GET_WITH_SELECTION, log, 2, false, log);
  }

  @StartUp
  static Instruction set(EsmeObject object, int attribute) {
    return new Instruction(Service.SET, object, attribute, false, object);
  }

  @StartUp
  static Instruction activate(EsmeObject object, int attribute) {
    return new Instruction(Service.SET, object, attribute, true, object);
  }

  @StartUp
  static Instruction action(EsmeObject object, int method) {
    return new Instruction(Service.ACTION, object, method, false, object);
  }

  @StartUp
  static Instruction execute(EsmeObject scriptTable, int script) {
    return action(scriptTable, 1).withScripts(scriptTable, script, script);
  }

  @StartUp
  Instruction withScripts(EsmeObject table, int... firstAndLast) {
    return new Instruction(service, object, member, activates, table, firstAndLast);
  }

  /** True if an item of a request is this instruction (GBCS 6.2.4.1.1). */
  boolean matches(AccessRequest.Item item, AxdrReader scratch) {
    return item.service == service
        && item.classId() == object.classId()
        && item.obis() == object.obis()
        && item.member() == member
        && (scripts.length == 0 || namesOnlyAllowedScripts(scratch.open(item.data)));
  }

  /**
   * Wherever the Blue Book names a script, it is a long-unsigned after the name of its table, or
   * else the parameter of the table's own method.
   */
  private boolean namesOnlyAllowedScripts(AxdrReader data) {
    long noTable = -1;
    long table = object == scriptTable ? object.obis() : noTable;
    while (data.hasMore()) {
      DataType type = data.next();
      if (type == DataType.LONG_UNSIGNED
          && table != noTable
          && (table != scriptTable.obis() || !allowsScript(data.number()))) {
        return false;
      }
      table = type == DataType.OCTET_STRING && data.count() == Obis.SIZE ? data.number() : noTable;
    }
    return true;
  }

  private boolean allowsScript(long script) {
    for (int i = 0; i < scripts.length; i += 2) {
      if (script >= scripts[i] && script <= scripts[i + 1]) {
        return true;
      }
    }
    return false;
  }
}
