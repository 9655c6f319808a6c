package org.refmeter.zse.keys;

import org.refmeter.core.gbcs.join.JoinResult;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.InterPan;
import org.refmeter.core.platform.han.LinkKeys;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/** Both sides of Key Establishment, with one peer at a time. The radio does the arithmetic. */
public final class KeyExchange implements Task {
  /** Told how each exchange ends, whoever began it. */
  public interface Listener {
    void ended(long peer, JoinResult result);
  }

  private enum State {
    IDLE,
    FINDING,
    AWAITING_CERTIFICATE,
    GENERATING,
    AWAITING_KEY,
    CALCULATING,
    AWAITING_SMAC,
    STORING
  }

  private static final int SUITE_2 = 0x0002;
  private static final int ANNOUNCED_SECONDS = 10;

  /** How long a Terminate asks the peer to wait. */
  private static final int WAIT_SECONDS = 30;

  private static final int MARGIN_SECONDS = 10;

  /** By the status of a Terminate command (GBCS Table 13.7.4.5.5). */
  private static final JoinResult[] TERMINATIONS = {
    JoinResult.KEY_AGREEMENT_BAD_MESSAGE, JoinResult.KEY_AGREEMENT_UNKNOWN_ISSUER,
        JoinResult.KEY_AGREEMENT_BAD_KEY_CONFIRM,
    JoinResult.KEY_AGREEMENT_BAD_MESSAGE, JoinResult.KEY_AGREEMENT_NO_RESOURCES,
        JoinResult.KEY_AGREEMENT_UNSUPPORTED_SUITE,
    JoinResult.KEY_AGREEMENT_BAD_MESSAGE
  };

  private static final int ACCEPTED = 0;
  private static final int UNKNOWN_ISSUER = 1;
  private static final int BAD_KEY_CONFIRM = 2;
  private static final int BAD_MESSAGE = 3;
  private static final int NO_RESOURCES = 4;
  private static final int UNSUPPORTED_SUITE = 5;
  private static final int INVALID_CERTIFICATE = 6;

  private final Radio radio;
  private final LinkKeys keys;
  private final Listener listener;
  private final Cluster client;
  private final Cluster server;
  private final Peer peer = new Peer();
  private final LeWriter peerCertificate = new LeWriter(LinkKeys.CERTIFICATE_SIZE);
  private final LeWriter peerKey = new LeWriter(LinkKeys.PUBLIC_KEY_SIZE);
  private final LeWriter ownKey = new LeWriter(LinkKeys.PUBLIC_KEY_SIZE);
  private final ByteView view = new ByteView();
  private State state = State.IDLE;
  private boolean initiator;
  private int patienceSeconds;
  private int askedToWait;
  private long deadline;
  private long now;

  /** One side's way in. */
  private final class Front extends Cluster {
    Front(ZclNode node, Side side, int endpoint) {
      super(node, ClusterId.KEY_ESTABLISHMENT, side, endpoint);
      attributes.constant(0x0000, ZclType.ENUM16, SUITE_2);
    }

    @Override
    protected int command(ZseCommand command, Payload payload, Peer sender) {
      take(command, payload, sender);
      return ZclStatus.SUCCESS;
    }

    @Override
    protected void discovered(long eui, int peerEndpoint) {
      if (state == State.FINDING && eui == peer.eui) {
        peer.set(eui, peerEndpoint);
        sendCertificate();
      }
    }
  }

  public KeyExchange(ZclNode node, int endpoint, Listener listener) {
    this.listener = listener;
    radio = node.radio;
    keys = radio.keys();
    client = new Front(node, Side.CLIENT, endpoint);
    server = new Front(node, Side.SERVER, endpoint);
  }

  public boolean isIdle() {
    return state == State.IDLE;
  }

  /** The peer of the exchange that is under way, or of the last. */
  public long peer() {
    return peer.eui;
  }

  /** Of that same exchange. */
  public boolean isInterPan() {
    return peer.endpoint >= InterPan.MARK;
  }

  /** Ends an exchange that is keeping others waiting, unless it is all but done. */
  public void abandon() {
    if (state == State.AWAITING_KEY || state == State.AWAITING_SMAC) {
      fail(NO_RESOURCES);
    }
  }

  /** How long the peer that ended the last exchange asked us to wait, or zero. */
  public int waitSeconds() {
    return askedToWait;
  }

  /** Call it only when idle. */
  public void initiate(long eui) {
    initiate(eui, 0);
  }

  /** The same, with no search unless the endpoint is zero. Inter-PAN has none. */
  public void initiate(long eui, int endpoint) {
    initiator = true;
    patienceSeconds = ANNOUNCED_SECONDS;
    peer.set(eui, endpoint);
    if (endpoint == 0) {
      radio.discover(eui, ClusterId.KEY_ESTABLISHMENT);
      enter(State.FINDING);
    } else {
      sendCertificate();
    }
  }

  @Override
  public boolean step(long nowMillis) {
    now = nowMillis;
    if (isIdle()) {
      return false;
    }

    if (now >= deadline) {
      end(JoinResult.NO_CBKE_RESPONSE, 0);
    } else if (!isComputing() || keys.progress() == LinkKeys.Progress.WORKING) {
      return false;
    } else if (keys.progress() == LinkKeys.Progress.FAILED) {
      fail(NO_RESOURCES);
    } else {
      computed();
    }
    return true;
  }

  @Override
  public long wakeAt(long nowMillis) {
    boolean done = isComputing() && keys.progress() != LinkKeys.Progress.WORKING;
    return isIdle() ? NEVER : done ? nowMillis : deadline;
  }

  private boolean isComputing() {
    return state == State.GENERATING || state == State.CALCULATING || state == State.STORING;
  }

  private void take(ZseCommand command, Payload payload, Peer sender) {
    boolean toInitiator = command.sender == Side.SERVER;
    boolean ours = !isIdle() && sender.eui == peer.eui && toInitiator == initiator;
    if (command == ZseCommand.TERMINATE_BY_CLIENT || command == ZseCommand.TERMINATE_BY_SERVER) {
      if (ours && state != State.STORING) {
        end(
            TERMINATIONS[Math.min(payload.small("status"), INVALID_CERTIFICATE)],
            payload.small("waitSeconds"));
      }
    } else if (ours && state == State.STORING) {
      return; // A repeat cannot undo the key.
    } else if (command == ZseCommand.INITIATE_KEY_REQUEST && (ours || isIdle())) {
      initiator = false;
      peer.takeOver(sender);
      takeCertificate(payload);
    } else if (!ours) {
      terminate(toInitiator, isIdle() ? BAD_MESSAGE : NO_RESOURCES, sender);
    } else {
      if (!initiator) {
        peer.takeOver(sender);
      }
      advance(command.id, payload);
    }
  }

  private void advance(int commandId, Payload payload) {
    if (state == State.AWAITING_CERTIFICATE && commandId == ZseCommand.INITIATE_KEY_RESPONSE.id) {
      takeCertificate(payload);
    } else if (state == State.AWAITING_KEY
        && commandId == ZseCommand.EPHEMERAL_DATA_REQUEST.id
        && payload.rest().length() == LinkKeys.PUBLIC_KEY_SIZE) {
      peerKey.reset().bytes(payload.rest());
      if (initiator) {
        calculate();
      } else {
        generate();
      }
    } else if (state == State.AWAITING_SMAC && commandId == ZseCommand.CONFIRM_KEY_REQUEST.id) {
      takeSmac(payload.rest());
    } else {
      fail(BAD_MESSAGE);
    }
  }

  private void takeCertificate(Payload payload) {
    int status = payload.small("suite") == SUITE_2 ? check(payload.rest()) : UNSUPPORTED_SUITE;
    if (status != ACCEPTED) {
      fail(status);
      return;
    }
    peerCertificate.reset().bytes(payload.rest());
    patienceSeconds = Math.max(payload.small("keySeconds"), payload.small("confirmSeconds"));
    if (initiator) {
      generate();
    } else {
      sendCertificate();
    }
  }

  /** Its type, curve, hash and key usage must be those of suite 2. */
  private int check(ByteView certificate) {
    if (certificate.length() != LinkKeys.CERTIFICATE_SIZE) {
      return BAD_MESSAGE;
    }
    if (keys.certificate().isEmpty()) {
      return NO_RESOURCES;
    }
    if (certificate.i64(LinkKeys.ISSUER) != keys.certificate().i64(LinkKeys.ISSUER)) {
      return UNKNOWN_ISSUER;
    }
    boolean suits =
        certificate.u8(0) == 0
            && certificate.u16(LinkKeys.ISSUER - 2) == 0x0D08
            && (certificate.u8(LinkKeys.SUBJECT + 8) & 0x08) != 0;
    return suits && certificate.i64(LinkKeys.SUBJECT) == peer.eui ? ACCEPTED : INVALID_CERTIFICATE;
  }

  private void sendCertificate() {
    LeWriter out = begin(ZseCommand.INITIATE_KEY_REQUEST, ZseCommand.INITIATE_KEY_RESPONSE);
    client.send(
        out.u16(SUITE_2).u8(ANNOUNCED_SECONDS).u8(ANNOUNCED_SECONDS).bytes(keys.certificate()));
    enter(initiator ? State.AWAITING_CERTIFICATE : State.AWAITING_KEY);
  }

  private void generate() {
    keys.generateKeys();
    enter(State.GENERATING);
  }

  private void calculate() {
    keys.calculateSmacs(initiator, peerCertificate.written(), peerKey.written());
    enter(State.CALCULATING);
  }

  /** The initiator sends its key as soon as it has it. The responder first works out the SMACs. */
  private void computed() {
    if (state == State.STORING) {
      if (!initiator) {
        sendSmac();
      }
      end(JoinResult.SUCCESS, 0);
    } else if (state == State.GENERATING) {
      ownKey.reset().bytes(keys.result());
      if (initiator) {
        sendKey(State.AWAITING_KEY);
      } else {
        calculate();
      }
    } else if (initiator) {
      sendSmac();
      enter(State.AWAITING_SMAC);
    } else {
      sendKey(State.AWAITING_SMAC);
    }
  }

  private void sendKey(State next) {
    client.send(
        begin(ZseCommand.EPHEMERAL_DATA_REQUEST, ZseCommand.EPHEMERAL_DATA_RESPONSE)
            .bytes(ownKey.written()));
    enter(next);
  }

  private void takeSmac(ByteView smac) {
    if (!smac.sameAs(smacOf(!initiator))) {
      fail(BAD_KEY_CONFIRM);
      return;
    }
    keys.finish(true);
    enter(State.STORING);
  }

  private void sendSmac() {
    client.send(
        begin(ZseCommand.CONFIRM_KEY_REQUEST, ZseCommand.CONFIRM_KEY_RESPONSE)
            .bytes(smacOf(initiator)));
  }

  private ByteView smacOf(boolean theInitiator) {
    ByteView both = keys.result();
    return view.set(
        both.array(), both.offset() + (theInitiator ? 0 : LinkKeys.SMAC_SIZE), LinkKeys.SMAC_SIZE);
  }

  private LeWriter begin(ZseCommand request, ZseCommand response) {
    return initiator ? client.begin(request, peer) : server.begin(response, peer);
  }

  private void fail(int status) {
    terminate(initiator, status, peer);
    end(TERMINATIONS[status], 0);
  }

  private void terminate(boolean asClient, int status, Peer to) {
    LeWriter out =
        asClient
            ? client.begin(ZseCommand.TERMINATE_BY_CLIENT, to)
            : server.begin(ZseCommand.TERMINATE_BY_SERVER, to);
    client.send(out.u8(status).u8(WAIT_SECONDS).u16(SUITE_2));
  }

  private void end(JoinResult result, int wait) {
    if (state != State.STORING) {
      keys.finish(false);
    }
    askedToWait = wait;
    state = State.IDLE;
    listener.ended(peer.eui, result);
  }

  private void enter(State next) {
    state = next;
    deadline = now + 1000L * (patienceSeconds + MARGIN_SECONDS);
  }
}
