package org.refmeter.cosem.server;

import org.refmeter.core.StartUp;
import org.refmeter.cosem.classes.Data;
import org.refmeter.cosem.directory.Clearance;
import org.refmeter.cosem.directory.CosemClass;
import org.refmeter.cosem.directory.Directory;
import org.refmeter.cosem.security.Suite;
import org.refmeter.cosem.xdlms.Call;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Obis;
import org.refmeter.cosem.xdlms.Result;

/** Class 64, to read only: how the caller's association is protected. */
final class SecuritySetup implements CosemObject {
  static final long OBIS = Obis.of("0-0:43.0.0.255");

  private static final int POLICY = 2;
  private static final int SUITE = 3;
  private static final int CLIENT_TITLE = 4;
  private static final int SERVER_TITLE = 5;

  // Each has a bit for requests and a bit for responses.
  private static final int AUTHENTICATED = 0x24;
  private static final int ENCRYPTED = 0x48;

  private final DlmsServer server;

  private SecuritySetup(DlmsServer server) {
    this.server = server;
  }

  /** With it goes the last invocation counter received, which a client reads before it ciphers. */
  @StartUp
  static void addTo(DlmsServer server) {
    Directory directory = server.directory;
    directory
        .add(CosemClass.SECURITY_SETUP, OBIS, new SecuritySetup(server))
        .read(Clearance.ANYONE, POLICY, SUITE, CLIENT_TITLE, SERVER_TITLE);
    Data counter =
        new Data(out -> out.doubleLongUnsigned(Math.max(0, server.suite.counters.expected() - 1)));
    directory.add(CosemClass.DATA, Obis.of("0-0:43.1.0.255"), counter).read(Clearance.ANYONE, 2);
  }

  @Override
  public Result get(int attribute, Call call) {
    Association caller = server.caller();
    if (attribute == POLICY) {
      call.out.enumeration(
          (caller.policy != 0 ? AUTHENTICATED : 0)
              | ((caller.policy & Suite.ENCRYPTED) != 0 ? ENCRYPTED : 0));
    } else if (attribute == SUITE) {
      call.out.enumeration(caller.mechanism == Aarq.ECDSA ? 1 : 0);
    } else if (attribute == CLIENT_TITLE) {
      call.out.identifier(caller.clientTitle == 0 ? 0 : Suite.TITLE_SIZE, caller.clientTitle);
    } else {
      call.out.identifier(Suite.TITLE_SIZE, server.suite.title());
    }
    return Result.SUCCESS;
  }
}
