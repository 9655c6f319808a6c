package org.refmeter.zse.client;

import org.refmeter.core.gbcs.join.JoinResult;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.LinkKeys;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Region;
import org.refmeter.zse.keys.KeyExchange;
import org.refmeter.zse.keys.Membership;
import org.refmeter.zse.link.HubClock;
import org.refmeter.zse.link.KeepAlive;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclNode;

/**
 * What every device on the HAN does, in the order of Silicon Labs' registration. It agrees a key
 * with the hub, looks for a meter, gets a partner key and binds to it. Later it turns to the meter
 * that the supplier joins it to. Add its clusters to the node, and then start that.
 */
public class HomeDevice implements ZclNode.Owner {
  public static final int ENDPOINT = 1;
  public static final int IN_HOME_DISPLAY = 0x0502;
  public static final long NO_METER = 0;

  private static final long RETRY_MILLIS = 30_000;
  private static final long SEARCH_MILLIS = 60_000;
  private static final long REDISCOVERY_MILLIS = 3 * 3_600_000L;

  /** A meter that has unjoined the device raises an alert at each attempt. */
  private static final long REKEY_MILLIS = 15 * 60_000L;

  // The pairing.
  private static final int METER = 0;
  private static final int KEYED = METER + 8;
  static final int PAIRING_SIZE = KEYED + 1;

  public final ZclNode node;

  final HubClock clock;
  final Membership membership;

  private final Radio radio;
  private final KeyExchange exchange;
  private final Region pairing;
  private final KeepAlive keepAlive;
  private final Peer found = new Peer();
  private boolean awaitsPartnerKey;
  private long searchAt = Long.MIN_VALUE;

  private boolean seeking;
  private long dueAt = Long.MAX_VALUE;
  private long now;

  /** For a device that stores nothing. */
  public HomeDevice(Radio radio, Drops drops) {
    this(radio, drops, new Region(Membership.SIZE), new Region(PAIRING_SIZE));
  }

  HomeDevice(Radio radio, Drops drops, Region agreed, Region pairing) {
    this.radio = radio;
    this.pairing = pairing;
    node = new ZclNode(radio, this, new Region(0), drops); // It has nothing to report.

    membership = new Membership(radio, agreed);
    clock = new HubClock(node, ENDPOINT);
    keepAlive = new KeepAlive(node, ENDPOINT, clock);
    exchange = new KeyExchange(node, ENDPOINT, this::exchangeEnded);
  }

  /** True while it is on a network, and has agreed a key with the hub. */
  public boolean isMember() {
    return membership.isMember();
  }

  public long meter() {
    return pairing.i64(METER);
  }

  /** True if the key that the radio has for the meter is one that the two have agreed. */
  boolean isKeyed() {
    return pairing.u8(KEYED) != 0;
  }

  /** Names a meter that the radio has a key for, or none. */
  public void setMeter(long eui) {
    pairing.putI64(METER, eui);
    pairing.putU8(KEYED, 1);
    pairing.requestCommit();
    seeking = false;
    dueAt = eui == NO_METER ? Long.MAX_VALUE : Long.MIN_VALUE;
  }

  /** The radio's keys have gone, and the meter cannot know that. */
  @Override
  public void joinedAfresh() {
    membership.joinedAfresh();
    keepAlive.hubChanged();
    searchAt = Long.MIN_VALUE;
    loseKey();
  }

  /** It gives the meter time to agree a new one, before it asks for that itself. */
  void loseKey() {
    pairing.putU8(KEYED, 0);
    pairing.requestCommit();
    dueAt = meter() == NO_METER ? Long.MAX_VALUE : now + RETRY_MILLIS;
  }

  /**
   * For when the meter has not answered. If the two hold different keys, this mends that. The old
   * key stands unless a new one is agreed.
   */
  protected void offerNewKey() {
    if (meter() != NO_METER && radio.isUp() && exchange.isIdle()) {
      exchange.initiate(meter());
    }
  }

  /** After a restart, turns to the meter that is stored. */
  void resume() {
    dueAt = meter() == NO_METER ? Long.MAX_VALUE : Long.MIN_VALUE;
  }

  @Override
  public void hubReplaced() {
    keepAlive.hubChanged();
  }

  /** An electricity meter is known by its Load Control server. */
  @Override
  public void discovered(long peer, int cluster, int endpoint) {
    if (cluster == ClusterId.LOAD_CONTROL
        && meter() == NO_METER
        && !awaitsPartnerKey
        && peer != radio.trustCentre()) {
      found.set(peer, endpoint);
      awaitsPartnerKey = true;
      radio.keys().seekPartnerKey(peer, ENDPOINT);
    }
  }

  public boolean step(long nowMillis) {
    now = nowMillis;
    boolean busy = exchange.step(now);
    membership.step(now, exchange);
    return node.step(now) || busy;
  }

  /** When it, or {@link #reachMeter}, next has something to do. */
  public long wakeAt(long nowMillis) {
    boolean isMember = membership.isMember();
    long earliest = Math.min(exchange.wakeAt(nowMillis), membership.wakeAt(exchange));
    earliest = Math.min(earliest, Math.min(node.wakeAt(nowMillis), keepAlive.wakeAt(isMember)));
    earliest = Math.min(earliest, radio.isUp() ? dueAt : Task.NEVER);
    return Math.min(
        earliest, awaitsPartnerKey || (meter() == NO_METER && isMember) ? searchAt : Task.NEVER);
  }

  /** Call when nothing else is moving. Returns true if it has begun something. */
  public boolean reachMeter(MeterClient client) {
    if (keepAlive.step(now, membership.isMember()) || register(client)) {
      return true;
    }
    if (seeking && radio.keys().partnerKey() == LinkKeys.Progress.DONE && exchange.isIdle()) {
      seeking = false;
      exchange.initiate(meter());
      return true;
    }
    if (now < dueAt || !radio.isUp()) {
      return false;
    }
    if (!isKeyed()) {
      seeking = membership.isMember();
      dueAt = now + (seeking ? REKEY_MILLIS : RETRY_MILLIS);
      if (seeking) {
        radio.keys().seekPartnerKey(meter(), ENDPOINT);
      }
      return seeking;
    }
    boolean connected = dueAt != Long.MIN_VALUE && client.isConnected();
    dueAt = connected ? Long.MAX_VALUE : now + RETRY_MILLIS;
    if (!connected) {
      client.connect(meter());
    }
    return !connected;
  }

  /** Returns true if it has begun something. */
  boolean register(MeterClient client) {
    if (awaitsPartnerKey) {
      LinkKeys.Progress key = radio.keys().partnerKey();
      awaitsPartnerKey = key == LinkKeys.Progress.WORKING && now < searchAt;
      if (key == LinkKeys.Progress.DONE) {
        searchAt = now + REDISCOVERY_MILLIS;
        client.bind(found.eui, found.endpoint);
      }
      return !awaitsPartnerKey;
    }
    boolean due = meter() == NO_METER && now >= searchAt && membership.isMember();
    if (due) {
      searchAt = now + SEARCH_MILLIS;
      radio.discover(Radio.EVERYONE, ClusterId.LOAD_CONTROL);
    }
    return due;
  }

  void exchangeEnded(long peer, JoinResult result) {
    membership.exchangeEnded(peer, result);
    pairing.requestCommit();
    if (peer != radio.trustCentre() && result == JoinResult.SUCCESS) {
      setMeter(peer);
    }
  }
}
