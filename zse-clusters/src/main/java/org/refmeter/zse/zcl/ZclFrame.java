package org.refmeter.zse.zcl;

import org.refmeter.core.Nullable;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.han.ApsMessage;

/** The header of a frame that has come in, and a view of its payload. */
public final class ZclFrame {
  static final int CLUSTER_COMMAND = 0x01;
  static final int TO_CLIENT = 0x08;
  static final int NO_DEFAULT_RESPONSE = 0x10;
  private static final int RESERVED_TYPE = 0x02;
  private static final int MANUFACTURER = 0x04;

  public final Peer sender = new Peer();
  public final ByteView payload = new ByteView();
  public int cluster;
  public boolean secure;
  public int commandId;

  private final LeReader in = new LeReader();
  private int control;

  boolean parse(ApsMessage message) {
    cluster = message.cluster;
    secure = message.secure;
    control = in.open(message.payload).u8();
    sender.set(message.peer, message.peerEndpoint).answered = false;
    sender.sequence = in.skip(isManufacturers() ? 2 : 0).u8();
    commandId = in.u8();
    in.rest(payload);
    return in.ok() && (control & RESERVED_TYPE) == 0;
  }

  public boolean isFoundation() {
    return (control & CLUSTER_COMMAND) == 0;
  }

  /** Null unless it is a cluster command that Refmeter knows. */
  @Nullable
  public ZseCommand command() {
    Side from = receiver().other();
    return isFoundation() || isManufacturers() ? null : ZseCommand.find(cluster, from, commandId);
  }

  /** True if it reads this attribute and no other. */
  public boolean readsOnly(int attribute) {
    return isFoundation()
        && commandId == Foundation.READ
        && payload.length() == 2
        && in.open(payload).u16() == attribute;
  }

  public boolean isDefaultResponse() {
    return isFoundation() && commandId == Foundation.DEFAULT_RESPONSE;
  }

  public Side receiver() {
    return (control & TO_CLIENT) == 0 ? Side.SERVER : Side.CLIENT;
  }

  boolean isManufacturers() {
    return (control & MANUFACTURER) != 0;
  }

  boolean needsDefaultResponse(int status) {

    return !sender.answered
        && !isDefaultResponse()
        && (status != ZclStatus.SUCCESS || (control & NO_DEFAULT_RESPONSE) == 0);
  }
}
