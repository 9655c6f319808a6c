package org.refmeter.cosem.server;

import org.refmeter.core.port.Entropy;
import org.refmeter.cosem.directory.Clearance;
import org.refmeter.cosem.security.Challenges;
import org.refmeter.cosem.security.Protector;
import org.refmeter.cosem.security.Suite;

/** What a client and the meter have agreed. A link has one at a time. */
final class Association {
  enum State {
    NONE,

    /** High-level security is half done, and only its third pass is served. */
    CHALLENGED,
    OPEN
  }

  final Protector protector;
  final Challenges challenges;

  State state = State.NONE;
  Client client = Client.PUBLIC;
  int context;
  int mechanism;
  long clientTitle;

  /** Which of authentication and encryption every request must have. */
  int policy;

  int conformance;
  int clientMaxApdu;

  /** The client has asked for a data notification. */
  boolean pushWanted;

  Association(Suite suite, Entropy entropy) {
    protector = new Protector(suite);
    challenges = new Challenges(suite, entropy);
  }

  boolean hasShortNames() {
    return context == Aarq.SHORT_NAMES || context == Aarq.SHORT_NAMES_CIPHERED;
  }

  boolean offers(int services) {
    return (conformance & services) == services;
  }

  int clearance() {
    int names = hasShortNames() ? Clearance.SHORT_NAMES : Clearance.LOGICAL_NAMES;
    if (state != State.OPEN) {
      return names;
    }
    return names | client.clearance | ((policy & Suite.ENCRYPTED) != 0 ? Clearance.ENCRYPTED : 0);
  }
}
