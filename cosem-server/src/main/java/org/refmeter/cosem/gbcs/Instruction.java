package org.refmeter.cosem.gbcs;

import org.refmeter.core.StartUp;
import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.xdlms.AccessRequest;
import org.refmeter.cosem.xdlms.Obis;
import org.refmeter.cosem.xdlms.Service;

/** One get, set or action of a use case. */
public final class Instruction {
  public final Service service;
  public final ObjectRow object;

  /** The number of the attribute or method. */
  public final int member;

  /** The member that it has its effect on, which is nearly always the one that it names. */
  int actsOn;

  /** The controller whose script it must come with, or zero. */
  int controller;

  private boolean activates;
  private boolean optional;

  /** The one script table that the data may name. */
  private long scriptTable;

  /** The first and last of each range of scripts that the data may name. */
  private int[] scripts = new int[0];

  private Instruction(Service service, ObjectRow object, int member) {
    this.service = service;
    this.object = object;
    this.member = member;
    actsOn = member;
  }

  @StartUp
  public static Instruction get(ObjectRow object, int attribute) {
    return new Instruction(Service.GET, object, attribute);
  }

  /** Reads a log between two times. */
  @StartUp
  public static Instruction getRange(ObjectRow log) {
    return new Instruction(Service.GET_WITH_SELECTION, log, 2);
  }

  @StartUp
  public static Instruction set(ObjectRow object, int attribute) {
    return new Instruction(Service.SET, object, attribute);
  }

  @StartUp
  public static Instruction activate(ObjectRow object, int attribute) {
    Instruction instruction = set(object, attribute);
    instruction.activates = true;
    return instruction;
  }

  @StartUp
  public static Instruction action(ObjectRow object, int method) {
    return new Instruction(Service.ACTION, object, method);
  }

  @StartUp
  public static Instruction execute(ObjectRow scriptTable, int script) {
    return action(scriptTable, 1).withScripts(scriptTable.obis(), script, script);
  }

  /** One that a command may leave out. */
  @StartUp
  public static Instruction maybe(Instruction instruction) {
    instruction.optional = true;
    return instruction;
  }

  /**
   * One that a command has if its last instruction runs a script of this controller, and only then.
   */
  @StartUp
  public Instruction forController(int number) {
    controller = number;
    return maybe(this);
  }

  @StartUp
  public Instruction actingOn(int other) {
    actsOn = other;
    return this;
  }

  @StartUp
  public Instruction withScripts(long table, int... firstAndLast) {
    scriptTable = table;
    scripts = firstAndLast;
    return this;
  }

  /** True if this sets an activation time (GBCS 9.2.2). */
  public boolean activates() {
    return activates;
  }

  /** For one that runs a script: the lowest that it may name. */
  public int firstScript() {
    return scripts[0];
  }

  public boolean isForOneController() {
    return controller != 0;
  }

  public boolean isOptional() {
    return optional;
  }

  /** True if an item of a request asks this of the same member of the same object. */
  public boolean isNamedBy(AccessRequest.Item item) {
    return item.service == service
        && item.classId() == object.classId()
        && item.obis() == object.obis()
        && item.member() == member;
  }

  /**
   * GBCS 6.2.4.1.1. Wherever the Blue Book names a script, it is a long-unsigned after the name of
   * its table, or else the parameter of the table's own method.
   */
  public boolean allowsScriptsIn(AxdrReader data) {
    long noTable = -1;
    long table = object.obis() == scriptTable ? scriptTable : noTable;
    while (scripts.length > 0 && data.hasMore()) {
      DataType type = data.next();
      if (type == DataType.LONG_UNSIGNED
          && table != noTable
          && (table != scriptTable || !allowsScript(data.number()))) {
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
