package org.refmeter.zse.gpf.mirror;

import static org.refmeter.zse.zcl.ZseCommand.GET_DEBT_REPAYMENT_LOG;
import static org.refmeter.zse.zcl.ZseCommand.GET_PREPAY_SNAPSHOT;
import static org.refmeter.zse.zcl.ZseCommand.GET_SNAPSHOT;
import static org.refmeter.zse.zcl.ZseCommand.GET_TOP_UP_LOG;
import static org.refmeter.zse.zcl.ZseCommand.PUBLISH_DEBT_LOG;
import static org.refmeter.zse.zcl.ZseCommand.PUBLISH_PREPAY_SNAPSHOT;
import static org.refmeter.zse.zcl.ZseCommand.PUBLISH_SNAPSHOT;
import static org.refmeter.zse.zcl.ZseCommand.PUBLISH_TOP_UP_LOG;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.core.hub.proxy.ProxyLogs;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.store.Region;
import org.refmeter.zse.gpf.MirroredCluster;
import org.refmeter.zse.mirror.Flags;
import org.refmeter.zse.server.EventsServer;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * The clusters to which a gas meter pushes its data (GBCS 10.2.2.2). The meter sleeps, so it is
 * sent nothing unasked. It is given flags when it wakes, and asks for what they stand for.
 */
public final class Mirror {
  /** What the rest of the hub has for the meter. */
  public interface Owner {
    /** Functional flags, for the device in a slot of the hub's log. */
    int flagsFor(int slot);

    void networkKeyAskedFor();
  }

  private static final int NO_MIRROR = 0xFFFF;
  private static final int REPORT_ENDS = 1;

  /** A meter that is silent for longer has missed a half hour. */
  private static final int GAP_SECONDS = 45 * 60;

  // The meter that asked for the mirror, and whether it wants the flags after each report.
  private static final int METER = 0;
  private static final int NOTIFIES = METER + 8;

  private final ChfDeviceLog devices;
  private final GasProxy proxy;
  private final Owner owner;
  private final Reports reports;
  private final MeterEvents events;
  private final Region state;
  private final Intake metering;
  private final Fetcher[] fetchers;
  private final Peer meter = new Peer();

  private long heardAt;

  /**
   * The first server is on the proxy's other endpoint. The rest keep the values, on the mirror's.
   */
  public Mirror(
      ZclNode node,
      EventsServer eventsServer,
      Hub hub,
      Owner owner,
      Reports reports,
      MirroredCluster meteringServer,
      MirroredCluster prepaymentServer) {
    devices = hub.devices;
    proxy = hub.proxy;
    this.owner = owner;
    this.reports = reports;
    events = new MeterEvents(proxy.logs, eventsServer);
    state = proxy.store.region(MirrorRegion.OWNER, NOTIFIES + 1);
    int endpoint = meteringServer.endpoint;
    addFlags(new Desk(node, eventsServer.endpoint));
    metering = new Intake(node, ClusterId.METERING, endpoint, meteringServer);
    addFlags(metering);
    Cluster prepayment = new Intake(node, ClusterId.PREPAYMENT, endpoint, prepaymentServer);
    new Intake(node, ClusterId.BASIC, endpoint, null);
    new Intake(node, ClusterId.EVENTS, endpoint, null);
    ProxyLogs logs = proxy.logs;
    MidnightValues midnight = new MidnightValues(proxy, reports.profile);
    fetchers =
        new Fetcher[] {
          new SampleFetcher(metering, reports.profile),
          new SnapshotFetcher(
              metering, Flags.SNAPSHOT, GET_SNAPSHOT, PUBLISH_SNAPSHOT, logs.registers, midnight),
          new SnapshotFetcher(
              prepayment,
              Flags.PREPAY_SNAPSHOT,
              GET_PREPAY_SNAPSHOT,
              PUBLISH_PREPAY_SNAPSHOT,
              logs.balances,
              midnight),
          new PaymentFetcher(
              prepayment, Flags.TOP_UP_LOG, GET_TOP_UP_LOG, PUBLISH_TOP_UP_LOG, logs.topUps),
          new PaymentFetcher(
              prepayment,
              Flags.DEBT_LOG,
              GET_DEBT_REPAYMENT_LOG,
              PUBLISH_DEBT_LOG,
              logs.debtPayments)
        };
  }

  @StartUp
  private void addFlags(Cluster client) {
    client.attributes.series(0, Flags.SETS, 1, ZclType.MAP32, this::flags);
  }

  private long flags(int set) {
    int slot = devices.slotOf(state.i64(METER));
    if (slot == Roster.NOT_FOUND) {
      return 0;
    }
    int flags = set == Flags.FUNCTIONAL ? reports.tellFlags() | owner.flagsFor(slot) : 0;
    for (Fetcher fetcher : fetchers) {
      flags |= fetcher.isWanted() && setOf(fetcher) == set ? fetcher.flag : 0;
    }
    return flags;
  }

  private static int setOf(Fetcher fetcher) {
    return fetcher.request.cluster == ClusterId.METERING ? Flags.FUNCTIONAL : Flags.PREPAYMENT;
  }

  /** There is one mirror. It passes to another meter only when the first has left the hub's log. */
  private boolean grant(long eui) {
    if (state.i64(METER) != eui && devices.slotOf(state.i64(METER)) == Roster.NOT_FOUND) {
      devices.recogniseGasMeter(devices.slotOf(eui));
      state.putI64(METER, eui);
      state.putU8(NOTIFIES, 0);
      reports.profile.meterReplaced();
      proxy.store.commit();
    }
    return state.i64(METER) == eui;
  }

  private int configure(Payload request) {
    if (request.small("scheme") != Flags.SCHEME_B) {
      return ZclStatus.INVALID_FIELD;
    }
    state.putU8(NOTIFIES, request.small("notifies"));
    proxy.store.commit();
    missed();
    return ZclStatus.SUCCESS;
  }

  /** Call before taking anything from the meter, so that a gap is seen before what follows it. */
  private void heard() {
    long now = proxy.clock.now();
    if (Math.abs(now - heardAt) > GAP_SECONDS) {
      missed();
    }
    heardAt = now;
  }

  private void missed() {
    reports.missed();
    events.expectRepeats();
    for (Fetcher fetcher : fetchers) {
      fetcher.missed();
    }
  }

  private void reportEnded(Peer to) {
    reports.ended();
    if (state.u8(NOTIFIES) != 0) {
      LeWriter out = metering.begin(ZseCommand.MIRROR_REPORT_RESPONSE, to).u8(Flags.SCHEME_B);
      for (int set = 0; set < Flags.SETS; set++) {
        out.u32(flags(set));
      }
      metering.send(out);
    }
  }

  private int sendNotified(Payload request, Peer sender, ZclNode node) {
    int set = request.small("attribute");
    long asked = request.number("flags") & flags(set);
    if (set == Flags.FUNCTIONAL && (asked & Flags.NETWORK_KEY) != 0) {
      owner.networkKeyAskedFor();
    }
    for (Fetcher fetcher : fetchers) {
      if (setOf(fetcher) == set && (asked & fetcher.flag) != 0) {
        fetcher.ask(sender, node.nextSequence());
      }
    }
    return asked == 0 ? ZclStatus.NOT_FOUND : ZclStatus.SUCCESS;
  }

  /** Where the meter asks for the mirror: the Metering client of the proxy's other endpoint. */
  private final class Desk extends Cluster {
    Desk(ZclNode node, int endpoint) {
      super(node, ClusterId.METERING, Side.CLIENT, endpoint);
    }

    @Override
    protected boolean lists(ZseCommand command) {
      return command.isForMirrors();
    }

    @Override
    protected int command(ZseCommand command, Payload request, Peer sender) {
      if (command == ZseCommand.REQUEST_MIRROR) {
        int endpoint = grant(sender.eui) ? metering.endpoint : NO_MIRROR;
        return send(begin(ZseCommand.REQUEST_MIRROR_RESPONSE, sender).u16(endpoint));
      }
      if (sender.eui != state.i64(METER)) {
        return ZclStatus.NOT_AUTHORISED;
      }
      if (command != ZseCommand.REMOVE_MIRROR) {
        return metering.command(command, request, sender);
      }
      state.putI64(METER, 0);
      proxy.store.commit();
      return send(begin(ZseCommand.MIRROR_REMOVED, sender).u16(metering.endpoint));
    }
  }

  /** The client side of one of the meter's clusters. */
  private final class Intake extends Cluster {
    private final @Nullable MirroredCluster server;

    Intake(ZclNode node, int id, int endpoint, @Nullable MirroredCluster server) {
      super(node, id, Side.CLIENT, endpoint);
      this.server = server;
    }

    @Override
    protected boolean serves(Peer sender) {
      return sender.eui == state.i64(METER);
    }

    @Override
    protected boolean lists(ZseCommand command) {
      return true;
    }

    @Override
    protected void attribute(int attribute, long number, ByteView text, Peer sender) {
      heard();
      if (attribute == Flags.REPORTING_STATUS) {
        if (number == REPORT_ENDS) {
          reportEnded(this == metering ? sender : meter.set(sender.eui, sender.endpoint));
        }
      } else if (id != ClusterId.EVENTS && !reports.take(id, attribute, number) && server != null) {
        server.keep(attribute, number, text);
      }
    }

    @Override
    protected int command(ZseCommand command, Payload payload, Peer sender) {
      if (command == ZseCommand.CONFIGURE_MIRROR) {
        return configure(payload);
      }
      if (command == ZseCommand.GET_NOTIFIED_MESSAGE) {
        return sendNotified(payload, sender, node);
      }
      heard();
      int status =
          id == ClusterId.EVENTS
              ? events.take(command, payload, heardAt)
              : takeLog(command, payload, sender);
      proxy.store.commit(); // Before the meter hears that it may forget it.
      return status;
    }

    @Override
    protected void defaultResponse(int commandId, int status, Peer sender) {
      for (Fetcher fetcher : fetchers) {
        if (fetcher.request.cluster == id
            && fetcher.request.id == commandId
            && status == ZclStatus.NOT_FOUND
            && fetcher.isAnsweredBy(sender)) {
          fetcher.notFound();
          goOn(fetcher, sender);
        }
      }
    }

    private int takeLog(ZseCommand command, Payload payload, Peer sender) {
      for (Fetcher fetcher : fetchers) {
        if (fetcher.answer == command) {
          boolean wasAsked = fetcher.isAnsweredBy(sender);
          int status = fetcher.take(payload, wasAsked);
          if (wasAsked) {
            goOn(fetcher, sender);
          }
          return status;
        }
      }
      return ZclStatus.UNSUPPORTED_CLUSTER_COMMAND;
    }

    /** The meter is still awake. If it sleeps first, the flag is up when it wakes. */
    private void goOn(Fetcher fetcher, Peer sender) {
      if (fetcher.isWanted() && !fetcher.awaitsPart()) {
        fetcher.ask(sender, node.nextSequence());
      }
    }
  }
}
