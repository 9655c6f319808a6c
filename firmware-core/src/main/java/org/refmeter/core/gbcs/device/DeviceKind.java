package org.refmeter.core.gbcs.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.gbcs.blocks.BlockTransfer;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.KeyUsage;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.event.Event;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.join.JoinMethod;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.gbcs.usecase.UseCase;

/**
 * The tables that make a device one kind and not another. Shared code reads them, and never asks
 * which kind it is in. They are filled in once, as the firmware loads.
 */
public final class DeviceKind {
  private static final int SMALL_COMMAND = 4 * Block.MAX_DATA;

  /**
   * The signing cell of the party that signs its images and gets its alerts: the supplier, or a
   * hub's WAN provider (GBCS 11.2, 16.2).
   */
  public final AnchorCell owner;

  /** What an upgrade image for it must name. */
  public final int imageType;

  /** Room for twenty certificates of the usual size. */
  private static final int LONGEST_REPLACEMENT = 8 * Block.MAX_DATA;

  private final JoinMethod[] joinMethods = new JoinMethod[DeviceType.values().length];
  private GbcsVersion usualVersion = GbcsVersion.V3;
  private AnchorCell[] cells = {};
  private int longestCommand = Message.MAX_COMMAND;
  private int longestResponse = Message.MAX_RESPONSE;
  private int seriesInStore;
  private boolean hasClockAndLogs = true;
  private AnchorCell brokerCell = AnchorCell.ACB_KA;
  private Asn1UseCase[] useCases = {};
  private Asn1UseCase[] gainedInV4 = {};
  private Event[] events = joined(new Event[0], DeviceEvent.values());
  private Event[] onlyLogged = {};

  public DeviceKind(AnchorCell owner, int imageType) {
    this.owner = owner;
    this.imageType = imageType;
  }

  /** For a kind that came after GBCS 3. */
  @StartUp
  public DeviceKind usuallyOf(GbcsVersion version) {
    usualVersion = version;
    return this;
  }

  /** Its column of GBCS Table 4.3.2.5, in order. */
  @StartUp
  public DeviceKind trusting(AnchorCell... rows) {
    cells = rows.clone();
    return this;
  }

  /** The broker signs a change of its own credentials, where a MAC is usually enough (13.3.3.1). */
  @StartUp
  public DeviceKind withBrokerSigning() {
    brokerCell = AnchorCell.ACB_DS;
    return this;
  }

  /** For a device whose longest command is a replacement of its credentials. */
  @StartUp
  public DeviceKind takingShortCommands() {
    longestCommand = LONGEST_REPLACEMENT;
    seriesInStore = BlockTransfer.SERIES;
    return this;
  }

  /** For a device with no long log, which can then do with a smaller buffer. */
  @StartUp
  public DeviceKind answeringWithin(int bytes) {
    longestResponse = bytes;
    return this;
  }

  /**
   * A keypad or a load switch: GBCS asks neither for a clock or a log (4.3.2.8, 16.4). Its alerts
   * are few, its responses short, and its longest command is a CS02b of every cell.
   */
  @StartUp
  public DeviceKind withoutClockOrLogs() {
    hasClockAndLogs = false;
    longestCommand = SMALL_COMMAND;
    seriesInStore = 1;
    longestResponse = Block.MAX_FRAME + 256;
    return onlyLogging(DeviceEvent.JOINED_HAN, DeviceEvent.INTEGRITY_WARNING);
  }

  /** The use cases of GBCS chapters 11 and 13 that it takes. */
  @StartUp
  public DeviceKind taking(Asn1UseCase... rows) {
    useCases = rows.clone();
    return this;
  }

  /** Those that it takes only from GBCS 4 on, though other kinds may have had them before. */
  @StartUp
  public DeviceKind gainingInV4(Asn1UseCase... rows) {
    gainedInV4 = rows.clone();
    useCases = joined(useCases, rows);
    return this;
  }

  /** One of its rows in GBCS Tables 13.7.4.5.3b to e. */
  @StartUp
  public DeviceKind joining(JoinMethod method, DeviceType... others) {
    for (DeviceType other : others) {
      joinMethods[other.ordinal()] = method;
    }
    return this;
  }

  /** A table of events, beyond those that every device has. */
  @StartUp
  public DeviceKind raising(Event[] table) {
    events = joined(events, table);
    return this;
  }

  /** Shared events for which GBCS gives this kind no alert. */
  @StartUp
  public DeviceKind onlyLogging(Event... rows) {
    onlyLogged = joined(onlyLogged, rows);
    return this;
  }

  @StartUp
  public Event[] onlyLogged() {
    return onlyLogged.clone();
  }

  @StartUp
  public AnchorCell[] cellsOfAnyVersion() {
    return cells.clone();
  }

  @StartUp
  public AnchorCell[] cells(GbcsVersion version) {
    List<AnchorCell> own = new ArrayList<>();
    for (AnchorCell cell : cells) {
      if (cell.isIn(version)) {
        own.add(cell);
      }
    }
    return own.toArray(new AnchorCell[0]);
  }

  /** Those of its usual version. */
  @StartUp
  public AnchorCell[] cells() {
    return cells(usualVersion);
  }

  @StartUp
  public Asn1UseCase[] useCasesOfAnyVersion() {
    return useCases.clone();
  }

  /** Those of its usual version. */
  @StartUp
  public Asn1UseCase[] useCases() {
    List<Asn1UseCase> own = new ArrayList<>();
    for (Asn1UseCase useCase : useCases) {
      if (hasIn(usualVersion, useCase)) {
        own.add(useCase);
      }
    }
    return own.toArray(new Asn1UseCase[0]);
  }

  /** Whether a version has one of this kind's use cases. */
  public boolean hasIn(GbcsVersion version, UseCase useCase) {
    boolean isLater = UseCase.find(gainedInV4, useCase.messageCode()) != null;
    return useCase.isIn(version) && (!isLater || version.has(GbcsVersion.SINCE_V4));
  }

  /** The one that it is built to, unless the factory chooses another. */
  public GbcsVersion usualVersion() {
    return usualVersion;
  }

  @StartUp
  public Event[] events() {
    return events.clone();
  }

  /** The cell whose key authorises a change of the broker's credentials. */
  public AnchorCell brokerCell() {
    return brokerCell;
  }

  public boolean hasClockAndLogs() {
    return hasClockAndLogs;
  }

  public int longestCommand() {
    return longestCommand;
  }

  /** How many commands it gathers from blocks in its store at once. Zero if it uses its heap. */
  public int seriesInStore() {
    return seriesInStore;
  }

  public int longestResponse() {
    return longestResponse;
  }

  /** True if the role is one of the use case's senders, and has the cell that it would need. */
  public boolean takesFrom(Role role, UseCase useCase) {
    KeyUsage needed =
        useCase.is(UseCase.CRITICAL) ? KeyUsage.DIGITAL_SIGNATURE : KeyUsage.KEY_AGREEMENT;
    for (AnchorCell cell : cells) {
      if (cell.role() == role && (cell.usage() == needed || useCase.is(UseCase.CHECKS_ITSELF))) {
        return (useCase.roles() & role.bit()) != 0;
      }
    }
    return false;
  }

  /** In its usual version. */
  public boolean hasCellFor(Role role) {
    return hasCellFor(role, usualVersion);
  }

  public boolean hasCellFor(Role role, GbcsVersion version) {
    for (AnchorCell cell : cells) {
      if (cell.role() == role && cell.isIn(version)) {
        return true;
      }
    }
    return false;
  }

  /** Null if the two may not be joined. */
  @Nullable
  public JoinMethod methodOfJoining(DeviceType other) {
    return joinMethods[other.ordinal()];
  }

  @StartUp
  private static <T> T[] joined(T[] first, T[] second) {
    T[] all = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, all, first.length, second.length);
    return all;
  }
}
