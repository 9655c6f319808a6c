package org.refmeter.board.sim;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.refmeter.board.FileStorage;
import org.refmeter.board.UserError;
import org.refmeter.board.load.Load;
import org.refmeter.board.tcp.TcpLink;
import org.refmeter.core.envelope.Trace;
import org.refmeter.core.store.Store;
import org.refmeter.core.store.StoreFault;
import org.refmeter.core.time.Dates;

/** A simulated meter on this computer: its store in a directory, and its link on TCP. */
public final class HostedMeter implements AutoCloseable {
  private final FileStorage storage;
  private final TcpLink link;
  private final SimulatedMeter meter;

  public HostedMeter(Path directory, Load load, Trace trace) {
    storage = FileStorage.open(directory);
    link = new TcpLink();
    try {
      meter = new SimulatedMeter(new Store(storage), load, link, trace);
    } catch (StoreFault fault) {
      close();
      throw new UserError(directory + ": " + fault.getMessage());
    }
  }

  public InetSocketAddress listen(InetAddress address, int port) {
    return link.listen(address, port);
  }

  public SimulatedMeter meter() {
    return meter;
  }

  /** Runs up to a time without waiting for the disk or looking at the link, unless told to stop. */
  public void fastForward(long utc, BooleanSupplier stop) {
    storage.setSyncing(false);
    while (meter.now() < utc && !stop.getAsBoolean()) {
      meter.runUntil(Math.min(utc, meter.now() + Dates.SECONDS_PER_DAY));
    }
    storage.setSyncing(true);
    meter.firmware().commit();
  }

  /** Waits no longer than this for traffic, and deals with it. */
  public void serve(long millis) {
    link.await(millis);
    meter.settle();
  }

  /** Lets go of the port and the store. Without a power-down first, it is a cut. */
  @Override
  public void close() {
    link.close();
    storage.close();
  }
}
