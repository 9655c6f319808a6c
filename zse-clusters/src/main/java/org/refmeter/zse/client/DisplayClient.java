package org.refmeter.zse.client;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** The client of every cluster that a meter offers to a display or a PPMID. */
public final class DisplayClient implements MeterClient {
  /** Told what the meter says. Views last only as long as the call. */
  public interface Observer {
    /** The meter's endpoint has been found, and subscribed to. */
    default void connected() {}

    default void attribute(int cluster, int id, long number, ByteView text) {}

    default void command(ZseCommand command, Payload payload) {}

    /** A Default Response, with its {@link ZclStatus}. */
    default void answered(int cluster, int commandId, int status) {}
  }

  private static final int[] CLUSTERS = {
    ClusterId.METERING,
    ClusterId.PRICE,
    ClusterId.CALENDAR,
    ClusterId.PREPAYMENT,
    ClusterId.MESSAGING,
    ClusterId.DEVICE_MANAGEMENT,
    ClusterId.EVENTS
  };

  /** The Originating Device of a top-up, or of emergency credit. */
  public static final int IN_HOME_DISPLAY = 2;

  private static final int SUPPLY_ON = 2;
  private static final int RECEIVER_ALWAYS_ON = 1;
  private static final int ANY_TYPE = 0xFF;
  private static final long ANY = 0xFFFFFFFFL;

  private final Radio radio;
  private final Observer observer;
  private final Cluster[] clusters = new Cluster[CLUSTERS.length];
  private final Peer meter = new Peer();

  /** A gas proxy has what the supplier set on a second endpoint (GBCS 10.3.3). A meter has one. */
  private final Peer prices = new Peer();

  private long boundTo;
  private boolean isProxy;
  private boolean awaitsWelcome;

  /** One cluster's way in. */
  private final class Front extends Cluster {
    Front(ZclNode node, int id, int endpoint) {
      super(node, id, Side.CLIENT, endpoint);
    }

    @Override
    protected int command(ZseCommand command, Payload payload, Peer sender) {
      if (sender.eui != meter.eui) {
        return ZclStatus.NOT_AUTHORISED;
      }
      heard();
      observer.command(command, payload);
      return ZclStatus.SUCCESS;
    }

    @Override
    protected void attribute(int attribute, long number, ByteView text, Peer sender) {
      if (sender.eui == meter.eui) {
        heard();
        observer.attribute(id, attribute, number, text);
      }
    }

    @Override
    protected void defaultResponse(int commandId, int status, Peer sender) {
      if (sender.eui == meter.eui) {
        observer.answered(id, commandId, status);
      }
    }

    @Override
    protected void discovered(long peer, int peerEndpoint) {
      if (peer != meter.eui || isConnected()) {
        return;
      }
      if (isProxy) {
        proxyFound(id, peerEndpoint);
      } else {
        meter.endpoint = peerEndpoint;
        if (boundTo != peer) {
          bind(peer, peerEndpoint);
        }
        boundTo = 0; // A meter that joins it again has forgotten them.
        fetchAll();
        observer.connected();
      }
    }
  }

  public DisplayClient(ZclNode node, int endpoint, Observer observer) {
    this.observer = observer;
    radio = node.radio;
    for (int i = 0; i < clusters.length; i++) {
      clusters[i] = new Front(node, CLUSTERS[i], endpoint);
    }
  }

  /** Finds the meter's first endpoint, and subscribes to it. */
  @Override
  public void connect(long meterEui) {
    meter.set(meterEui, 0);
    radio.discover(meterEui, ClusterId.METERING);
  }

  /** Finds a hub's gas proxy, and binds to it. It is connected once the proxy has spoken. */
  void awaitProxy(long hub) {
    isProxy = true;
    awaitsWelcome = true;
    prices.set(hub, 0);
    connect(hub);
  }

  @Override
  public void disconnect() {
    meter.set(HomeDevice.NO_METER, 0);
  }

  @Override
  public boolean isConnected() {
    return meter.endpoint != 0 && !awaitsWelcome;
  }

  private void proxyFound(int cluster, int endpoint) {
    if (cluster == ClusterId.METERING) {
      meter.endpoint = endpoint;
      radio.discover(meter.eui, ClusterId.PRICE);
    } else if (cluster == ClusterId.PRICE) {
      prices.endpoint = endpoint;
      for (Cluster each : clusters) {
        radio.bind(meter.eui, each.id, each.endpoint, server(each.id).endpoint);
      }
    }
  }

  private void heard() {
    if (awaitsWelcome && meter.endpoint != 0 && prices.endpoint != 0) {
      awaitsWelcome = false;
      fetchAll();
      observer.connected();
    }
  }

  private Peer server(int cluster) {
    return !isProxy || cluster == ClusterId.METERING || cluster == ClusterId.PREPAYMENT
        ? meter
        : prices;
  }

  /** Turns to an endpoint, binds to it, and asks for the price, tariffs, calendars and message. */
  public void subscribe(int meterEndpoint) {
    meter.endpoint = meterEndpoint;
    bind(meter.eui, meterEndpoint);
    fetchAll();
  }

  @Override
  public void bind(long meterEui, int meterEndpoint) {
    boundTo = isConnected() && meterEui == meter.eui ? 0 : meterEui;
    for (Cluster cluster : clusters) {
      radio.bind(meterEui, cluster.id, cluster.endpoint, meterEndpoint);
    }
  }

  private void fetchAll() {
    send(begin(ZseCommand.GET_CURRENT_PRICE).u8(RECEIVER_ALWAYS_ON));
    send(begin(ZseCommand.GET_TARIFF_INFORMATION).u32(0).u32(ANY).u8(0).u8(0));
    send(begin(ZseCommand.GET_CALENDAR).u32(0).u32(ANY).u8(0).u8(ANY_TYPE).u32(ANY));
    send(begin(ZseCommand.GET_LAST_MESSAGE));
  }

  /** Ends what one cluster publishes. Reports that were asked for go on. */
  public void unsubscribe(int cluster) {
    radio.unbind(meter.eui, cluster, side(cluster).endpoint, server(cluster).endpoint);
  }

  /** Asks for every part of a tariff that has been published. */
  public void fetchTariff(long id) {
    send(begin(ZseCommand.GET_PRICE_MATRIX).u32(id));
    send(begin(ZseCommand.GET_BLOCK_THRESHOLDS).u32(id));
    send(begin(ZseCommand.GET_TIER_LABELS).u32(id));
  }

  /** The same for a calendar, of any type. */
  public void fetchCalendar(long id) {
    send(begin(ZseCommand.GET_DAY_PROFILES).u32(ANY).u32(id).u8(1).u8(0));
    send(begin(ZseCommand.GET_WEEK_PROFILES).u32(ANY).u32(id).u8(1).u8(0));
    send(begin(ZseCommand.GET_SEASONS).u32(ANY).u32(id));
    send(begin(ZseCommand.GET_SPECIAL_DAYS).u32(0).u8(0).u8(ANY_TYPE).u32(ANY).u32(id));
  }

  public static boolean isClientOf(int cluster) {
    for (int id : CLUSTERS) {
      if (id == cluster) {
        return true;
      }
    }
    return false;
  }

  public void read(int cluster, int attribute) {
    side(cluster).read(attribute, server(cluster));
  }

  public void read(int cluster, int[] attributes) {
    side(cluster).read(attributes, server(cluster));
  }

  /** Asks for what it may have missed of those that are published. */
  public void fetchPriceAndMessage() {
    send(begin(ZseCommand.GET_CURRENT_PRICE).u8(RECEIVER_ALWAYS_ON));
    send(begin(ZseCommand.GET_LAST_MESSAGE));
  }

  public void askForReports(
      int cluster, int attribute, int type, int minSeconds, int maxSeconds, long change) {
    side(cluster).askForReports(attribute, type, minSeconds, maxSeconds, change, server(cluster));
  }

  /** Gives a writer for a command's fields, to be passed to {@link #send}. */
  public LeWriter begin(ZseCommand command) {
    return side(command.cluster).beginAcknowledged(command, server(command.cluster));
  }

  public void send(LeWriter command) {
    clusters[0].send(command);
  }

  /** PECS01. The code is its twenty digits, in ASCII. */
  public void topUp(ByteView code) {
    send(begin(ZseCommand.CONSUMER_TOP_UP).u8(IN_HOME_DISPLAY).string(code));
  }

  /** PECS02. */
  public void selectEmergencyCredit() {
    send(begin(ZseCommand.SELECT_EMERGENCY_CREDIT).u32(0).u8(IN_HOME_DISPLAY));
  }

  /** PECS03. */
  public void enableSupply() {
    send(begin(ZseCommand.LOCAL_CHANGE_SUPPLY).u8(SUPPLY_ON));
  }

  private Cluster side(int id) {
    for (Cluster cluster : clusters) {
      if (cluster.id == id) {
        return cluster;
      }
    }
    throw new IllegalStateException("a display has no such cluster");
  }
}
