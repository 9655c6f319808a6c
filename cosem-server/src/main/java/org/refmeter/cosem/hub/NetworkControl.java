package org.refmeter.cosem.hub;

import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.log.HanDeviceType;
import org.refmeter.core.hub.log.Standing;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.xdlms.Call;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Result;

/** Class 104, ZigBee network control: a view of the device log, or of the historic one. */
final class NetworkControl implements CosemObject {
  private static final int ENABLE_JOINING = 2;
  private static final int JOIN_TIMEOUT = 3;
  private static final int ACTIVE_DEVICES = 4;

  private static final int REGISTER_DEVICE = 1;
  private static final int UNREGISTER_DEVICE = 2;
  private static final int BACKUP_PAN = 4;
  private static final int RESTORE_PAN = 5;

  private static final int INSTALL_CODE = 1;

  // The status of an active device.
  private static final int AUTHORISED = 0x80;
  private static final int REPORTING = 0x40;
  private static final int AFTER_SWAP_OUT = 0x10;

  private final Hub hub;
  private final ChfDeviceLog log;
  private final boolean isHistoric;
  private final PanBackup backup = new PanBackup();
  private final ByteView key = new ByteView();
  private final long[] ids = new long[Roster.SLOTS];
  private final ByteView[] hashes = new ByteView[Roster.SLOTS];

  // CCS01 has three instructions, and the last acts on what the first two gave.
  private int registered;
  private int timeout;

  NetworkControl(Hub hub, boolean isHistoric) {
    this.hub = hub;
    this.isHistoric = isHistoric;
    log = hub.devices;
    for (int i = 0; i < hashes.length; i++) {
      hashes[i] = new ByteView();
    }
  }

  @Override
  public Result get(int attribute, Call call) {
    if (attribute != ACTIVE_DEVICES) {
      return Result.READ_WRITE_DENIED;
    }
    int count = 0;
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      count += log.id(slot) == 0 ? 0 : 1;
    }
    call.out.array(count);
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      if (log.id(slot) != 0) {
        writeActiveDevice(slot, call.out);
      }
    }
    return Result.SUCCESS;
  }

  @Override
  public Result set(int attribute, Call call) {
    if (attribute == JOIN_TIMEOUT) {
      timeout = call.in.longUnsigned();
      return Result.of(call.in, true);
    }
    if (attribute != ENABLE_JOINING) {
      return Result.READ_WRITE_DENIED;
    }
    boolean enable = call.in.bool();
    if (call.in.ok()) {
      log.allowJoining(registered, enable ? timeout : 0);
    }
    return Result.of(call.in, true);
  }

  @Override
  public Result invoke(int method, Call call) {
    switch (method) {
      case REGISTER_DEVICE:
        return register(call.in);
      case UNREGISTER_DEVICE:
        return unregister(call.in);
      case BACKUP_PAN:
        return backUp(call);
      case RESTORE_PAN:
        return restore(call.in);
      default:
        return Result.READ_WRITE_DENIED;
    }
  }

  /**
   * The use case asks only for the id, the time and the average signal strength, which is zero at
   * 2.4 GHz (GBCS 10.6.2.1.1). The hub keeps none of the other figures, and gives zero.
   */
  private void writeActiveDevice(int slot, AxdrWriter out) {
    long heard = log.lastHeard(slot);
    int status =
        AUTHORISED
            | (heard == Dates.END_OF_TIME ? 0 : REPORTING)
            | (log.standing(slot) == Standing.RESTORED ? AFTER_SWAP_OUT : 0);
    out.structure(14).identifier(8, log.id(slot));
    out.raw().u8(DataType.BIT_STRING.tag()).u8(8).u8(status);
    out.integer(0)
        .integer(hub.subGhz.devices.averageDbm(slot))
        .integer(0)
        .unsigned(0)
        .unsigned(0)
        .unsigned(0)
        .dateTime(heard);
    out.unsigned(0).unsigned(0).unsigned(0).unsigned(0).unsigned(0);
  }

  private Result register(AxdrReader in) {
    in.structure(4);
    long id = in.identifier(8);
    int keyType = in.enumeration();
    in.octetString(ChfDeviceLog.KEY_SIZE, ChfDeviceLog.KEY_SIZE, key);
    HanDeviceType type = HanDeviceType.withCode(in.enumeration());
    if (log.terminal.isAsking()) { // Its type is disregarded (GBCS 10.5.3.3).
      boolean isSound = in.ok() && keyType == INSTALL_CODE && isAnotherDevice(id);
      registered = isSound ? log.terminal.admit(id) : Roster.NOT_FOUND;
      return Result.of(in, registered != Roster.NOT_FOUND);
    }
    boolean fits =
        type == HanDeviceType.GPF
            ? id == hub.proxyId()
            : type != HanDeviceType.HHT && isAnotherDevice(id);
    if (!in.ok() || keyType != INSTALL_CODE || type == null || !fits) {
      return Result.of(in, false);
    }
    registered = log.add(id, type, key);
    return Result.of(in, registered != Roster.NOT_FOUND);
  }

  private Result unregister(AxdrReader in) {
    int slot = log.slotOf(in.identifier(8));
    Result result = Result.of(in, slot != Roster.NOT_FOUND);
    if (result == Result.SUCCESS) {
      log.remove(slot);
    }
    return result;
  }

  /** GBCS 3 gives the parameter as the integer 0. The DCC sends null-data, as GBCS 4 says. */
  private Result backUp(Call call) {
    DataType type = call.in.next();
    call.in.require(type == DataType.NULL_DATA || type == DataType.INTEGER);
    backup.write(hub.clock.stamp(), log.backUp(isHistoric), call.out);
    return Result.of(call.in, type != DataType.INTEGER || call.in.number() == 0);
  }

  private Result restore(AxdrReader in) {
    in.structure(2);
    long extendedPanId = in.identifier(8);
    int count = in.array(1, Roster.SLOTS);
    boolean valid = isAddress(extendedPanId);
    for (int i = 0; i < count && in.ok(); i++) {
      in.structure(2);
      ids[i] = in.identifier(8);
      in.octetString(ChfDeviceLog.KEY_SIZE, ChfDeviceLog.KEY_SIZE, hashes[i]);
      valid &= isAnotherDevice(ids[i]);
      for (int earlier = 0; earlier < i; earlier++) {
        valid &= ids[earlier] != ids[i];
      }
    }
    Result result = Result.of(in, valid);
    if (result == Result.SUCCESS) {
      log.restore(extendedPanId, ids, hashes, count);
    }
    return result;
  }

  private boolean isAnotherDevice(long id) {
    return isAddress(id) && id != hub.entityId() && id != hub.proxyId();
  }

  /** ZigBee keeps all zeros and all ones for itself. */
  private static boolean isAddress(long eui) {
    return eui != 0 && eui != -1;
  }
}
