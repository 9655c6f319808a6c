package org.refmeter.zse.gbz;

import java.util.ArrayList;
import java.util.List;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** One kind of component in a use case's message template, and how it is answered. */
public final class Part {
  private static final int READ_ATTRIBUTES = 0x00;

  /** Null for a read, which goes to a cluster. */
  final @Nullable RemoteCommand remote;

  final String layout;
  int least = 1;
  int most = 1;
  boolean isEncrypted;
  boolean isQuiet;
  boolean isDated;

  private final int cluster;
  private final int frameControl;
  private final int commandId;
  private final List<Fixed> fixed = new ArrayList<>();
  private int[] attributes = {};

  private static final class Fixed {
    final String field;
    final long mask;
    final long value;
    final long other;

    Fixed(String field, long mask, long value, long other) {
      this.other = other;
      this.field = field;
      this.mask = mask;
      this.value = value;
    }
  }

  private Part(
      int cluster, int frameControl, int commandId, String layout, @Nullable RemoteCommand remote) {
    this.cluster = cluster;
    this.frameControl = frameControl;
    this.commandId = commandId;
    this.layout = layout;
    this.remote = remote;
  }

  /** Only these may be named, or a use case that is not encrypted could read one that must be. */
  @StartUp
  public static Part read(int cluster, int... attributes) {
    Part part = new Part(cluster, 0, READ_ATTRIBUTES, "", null);
    part.attributes = attributes.clone();
    return part;
  }

  /** A request that a cluster answers. */
  @StartUp
  public static Part ask(ZseCommand command) {
    return new Part(command.cluster, controlOf(command.sender), command.id, command.layout, null);
  }

  @StartUp
  public static Part order(RemoteCommand command) {
    return new Part(
        command.cluster, controlOf(command.sender), command.id, command.layout, command);
  }

  /**
   * An order with an activation time: its field "start", or if it has no time, its From Date Time.
   */
  @StartUp
  public static Part dated(RemoteCommand command) {
    Part part = order(command);
    part.isDated = true;
    return part;
  }

  @StartUp
  public Part times(int least, int most) {
    this.least = least;
    this.most = most;
    return this;
  }

  /** The answer is encrypted, unless it is only a status. */
  @StartUp
  public Part encrypted() {
    isEncrypted = true;
    return this;
  }

  /** The answer's frame control disables the default response. */
  @StartUp
  public Part quiet() {
    isQuiet = true;
    return this;
  }

  /** The template fixes this field, and the component fails if it has another value. */
  @StartUp
  public Part with(String field, long value) {
    return with(field, -1, value);
  }

  /** The same, for some of a field's bits. */
  @StartUp
  public Part with(String field, long mask, long value) {
    return withEither(field, mask, value, value);
  }

  @StartUp
  public Part withEither(String field, long mask, long value, long other) {
    fixed.add(new Fixed(field, mask, value, other));
    return this;
  }

  public int cluster() {
    return cluster;
  }

  /** Those that a read names, in the template's order. A head end builds its command from them. */
  @StartUp
  public int[] attributes() {
    return attributes.clone();
  }

  boolean matches(Component component) {
    return component.cluster == cluster
        && component.commandId() == commandId
        && (component.frameControl() & ~Component.NO_DEFAULT_RESPONSE) == frameControl;
  }

  /** A {@link ZclStatus}: success if the fields are ones that the template allows. */
  int admit(Payload fields) {
    for (int i = 0; i < fixed.size(); i++) {
      long bits = fields.number(fixed.get(i).field) & fixed.get(i).mask;
      if (bits != fixed.get(i).value && bits != fixed.get(i).other) {
        return ZclStatus.INVALID_FIELD;
      }
    }
    ByteView ids = fields.whole();
    for (int at = 0; attributes.length > 0 && at + 1 < ids.length(); at += 2) {
      if (!mayRead(ids.u8(at) | (ids.u8(at + 1) << 8))) {
        return ZclStatus.NOT_AUTHORISED;
      }
    }
    return ZclStatus.SUCCESS;
  }

  private boolean mayRead(int id) {
    for (int attribute : attributes) {
      if (attribute == id) {
        return true;
      }
    }
    return false;
  }

  private static int controlOf(Side sender) {
    return Component.CLUSTER_COMMAND | (sender == Side.SERVER ? Component.TO_CLIENT : 0);
  }
}
