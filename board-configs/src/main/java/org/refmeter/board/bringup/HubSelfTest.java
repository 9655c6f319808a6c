package org.refmeter.board.bringup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.refmeter.board.bringup.Finding.Verdict;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.host.FileStorage;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.board.wired.Hardware;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.Identity;
import org.refmeter.core.hub.Gpf;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.platform.store.StoreFault;
import org.refmeter.core.port.HubTime;

/** Tries each part of a hub's board, and says what is wrong. */
public final class HubSelfTest {
  private final BoardFile file;
  private final Hardware hardware;
  private final HubTime wanTime;
  private final Checks checks;
  private OptionalLong proxyId = OptionalLong.empty();

  public HubSelfTest(BoardFile file, Hardware hardware, HubTime wanTime, Consumer<Finding> report) {
    this.file = file;
    this.hardware = hardware;
    this.wanTime = wanTime;
    checks = new Checks(file, hardware, report);
  }

  /** Returns true if nothing failed. */
  public boolean run(@Nullable Path directory) {
    checks.check("store", part -> store(part, directory));
    if (directory != null && !checks.passed()) {
      // It may be running, and then a reset of its NCP would take the home's network down.
      checks.add(
          new Finding("the rest", Verdict.NOT_TESTED, "stop the hub, or leave out its directory"));
      return false;
    }
    checks.check("NCP", this::ncp);
    checks.check("clock", this::clock);
    checks.rtc();
    checks.watchdog();
    checks.wiring();
    return checks.passed();
  }

  private Finding store(String part, @Nullable Path directory) {
    if (directory == null) {
      return new Finding(part, Verdict.NOT_TESTED, "no hub directory was given");
    }
    try (FileStorage storage = FileStorage.open(directory)) {
      Store store = new Store(storage);
      Identity identity = new Identity(store);
      Identity proxy = new Identity(Gpf.storeIn(store));
      store.open();
      store.close();
      proxyId = OptionalLong.of(proxy.entityId());
      return new Finding(
          part,
          Verdict.OK,
          String.format(
              "hub %016X, gas proxy %016X: read, written and synced",
              identity.entityId(), proxy.entityId()));
    } catch (StoreFault fault) {
      throw new UserError(directory + ": " + fault.getMessage());
    }
  }

  private Finding ncp(String part) {
    NcpCheck ncp = new NcpCheck(hardware, hardware.ncp().orElseThrow());
    long certified = ncp.certifiedAddress();
    long address = ncp.address();
    List<String> problems = new ArrayList<>();
    if (certified != address) {
      problems.add(String.format("its CBKE certificate is for %016X", certified));
    }
    // A simulated home gives its NCP whatever address the hub has.
    if (proxyId.orElse(address) != address && !file.isSimulated()) {
      problems.add("the hub must be provisioned with that --gpf-id (GBCS 10.5.3.3)");
    }
    if (ncp.room() < Roster.SLOTS) {
      problems.add(
          String.format(
              "its image has link keys and addresses for only %s devices, and a hub needs %s",
              ncp.room(), Roster.SLOTS));
    }
    String detail = String.format("it answers as %016X", address);
    return problems.isEmpty()
        ? new Finding(
            part,
            Verdict.OK,
            detail + ", with a CBKE certificate and room for " + Roster.SLOTS + " devices")
        : new Finding(part, Verdict.FAILED, detail + "; " + String.join("; ", problems));
  }

  private Finding clock(String part) {
    if (file.isSimulated()) {
      return new Finding(part, Verdict.NOT_TESTED, "a simulated home has its own time");
    }
    wanTime.request();
    long utc = wanTime.answer();
    return utc >= 0
        ? new Finding(part, Verdict.OK, "it is synchronised, and has " + Utc.toInstant(utc))
        : new Finding(
            part,
            Verdict.WARNING,
            "it is not synchronised, so no meter can set its clock: see 'timedatectl timesync-status'");
  }
}
