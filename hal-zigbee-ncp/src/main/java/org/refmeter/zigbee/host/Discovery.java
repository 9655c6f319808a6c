package org.refmeter.zigbee.host;

import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Radio;

/**
 * Finds the endpoint on which a peer serves a cluster. If the hub has several, it is the one for
 * remote communications (GBCS 9.1.3), or for a client its Energy Services Interface, and otherwise
 * the first.
 */
final class Discovery {
  private static final int OPEN_QUESTIONS = 16;
  private static final int MAX_CANDIDATES = 8;
  private static final int CLOSED = -1;

  private static final class Question {
    int sequence = CLOSED;
    long peer;
    int cluster;
    int deviceId;
    int firstEndpoint;

    /** The endpoints yet to be described, a byte each. The lowest is being asked about. */
    long candidates;
  }

  private final Zdo zdo;
  private final Outbox outbox;
  private final Network network;
  private final Question[] questions = new Question[OPEN_QUESTIONS];
  private final LeReader in = new LeReader();
  private int oldest;

  Discovery(Zdo zdo, Outbox outbox, Network network) {
    this.zdo = zdo;
    this.outbox = outbox;
    this.network = network;
    for (int i = 0; i < OPEN_QUESTIONS; i++) {
      questions[i] = new Question();
    }
  }

  void begin(long peer, int cluster, boolean isServer) {
    Question question = questions[oldest];
    oldest = (oldest + 1) % OPEN_QUESTIONS;
    question.peer = peer;
    question.cluster = cluster;
    question.deviceId = isServer ? Radio.REMOTE_COMMUNICATIONS : Radio.ENERGY_SERVICES_INTERFACE;
    question.candidates = 0;
    ask(question, zdo.matchRequest(peer, cluster, isServer));
  }

  /** Takes a match or a simple descriptor. */
  void received(ApsMessage response, Radio.Listener listener) {
    int sequence = in.open(response.payload).u8();
    boolean isMatch = response.cluster == (Zdo.RESPONSE | Zdo.MATCH_DESCRIPTOR);
    for (int i = 1; i <= OPEN_QUESTIONS; i++) {
      Question question = questions[(oldest + OPEN_QUESTIONS - i) % OPEN_QUESTIONS];
      if (question.sequence == sequence
          && (question.peer == response.peer || question.peer == Radio.EVERYONE)
          && isMatch == (question.candidates == 0)) {
        if (isMatch) {
          takeMatch(question, response.peer, listener);
        } else {
          takeDescriptor(question, listener);
        }
        return;
      }
    }
  }

  private void takeMatch(Question question, long peer, Radio.Listener listener) {
    int count = in.u8() == 0 ? Math.min(MAX_CANDIDATES, in.skip(2).u8()) : 0;
    long endpoints = in.number(count);
    int first = (int) endpoints & 0xFF;
    if (!in.ok()) {
      return;
    }
    if (count > 1 && first != 0 && question.peer == network.trustCentre()) {
      question.firstEndpoint = first;
      question.candidates = endpoints;
      ask(question, zdo.simpleDescriptorRequest(peer, first));
    } else {
      answer(question, peer, first, listener);
    }
  }

  private void takeDescriptor(Question question, Radio.Listener listener) {
    int endpoint = (int) question.candidates & 0xFF;
    boolean wanted = in.u8() == 0 && in.skip(2 + 1 + 1 + 2).u16() == question.deviceId;
    question.candidates >>>= 8;
    if (wanted || question.candidates == 0) {
      answer(question, question.peer, wanted ? endpoint : question.firstEndpoint, listener);
    } else {
      ask(question, zdo.simpleDescriptorRequest(question.peer, (int) question.candidates & 0xFF));
    }
  }

  private void ask(Question question, ApsMessage request) {
    question.sequence = zdo.sequence();
    outbox.add(request);
  }

  private static void answer(Question question, long peer, int endpoint, Radio.Listener listener) {
    question.sequence = question.peer == Radio.EVERYONE ? question.sequence : CLOSED;
    if (endpoint == 0) {
      listener.notServed(peer, question.cluster);
    } else {
      listener.discovered(peer, question.cluster, endpoint);
    }
  }
}
