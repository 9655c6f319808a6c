package org.refmeter.tools;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.refmeter.bench.headend.WrapperSocket;
import org.refmeter.bench.lab.Connection;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.RemoteMeter;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.credentials.Role;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Names the devices of a home that is running already. */
final class HomeOptions {
  @Option(
      names = "--to",
      paramLabel = "[HOST:]PORT",
      description = "Play against the running device, or hub, at this --wan port, in real time.")
  @Nullable
  String to;

  @Option(
      names = "--meter",
      paramLabel = "DIR",
      description =
          "Holds a device's device-ds.pem and device-ka.pem. Give it once for each device.")
  List<Path> meters = new ArrayList<>();

  @Option(
      names = "--hub",
      paramLabel = "DIR",
      description = "The same for the hub, with its proxy's.")
  @Nullable
  Path hub;

  @Option(
      names = "--pki",
      paramLabel = "DIR",
      description = "The PKI that the devices trust, with its private keys.")
  @Nullable
  Path pki;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description =
          "How long to wait for an answer or an alert. Default: 30, and half an hour more for a gas meter's answer.")
  @Nullable
  Integer timeout;

  @Mixin CounterOptions counters = new CounterOptions();

  boolean areGiven() {
    return to != null
        || !meters.isEmpty()
        || hub != null
        || pki != null
        || timeout != null
        || counters.areGiven();
  }

  /** It is not connected yet, so a mistake in the keys or in a file troubles no device. */
  RemoteMeter link() {
    kinds().forEach(KnownDevice::read);
    new Pki(pki()).party(Role.SUPPLIER);
    Delivery.timeout(timeout, Product.ESME);
    return new RemoteMeter(
        WrapperSocket.address("--to", MeterOptions.required(to, "--to [HOST:]PORT")),
        product -> Delivery.timeout(timeout, product));
  }

  Parties partiesOn(Connection connection) {
    Map.Entry<Path, Product> first = kinds().entrySet().iterator().next();
    return new Parties(connection, first.getKey(), first.getValue(), pki(), counters.counters());
  }

  Map<Path, Product> kinds() {
    Map<Path, Product> kinds = new LinkedHashMap<>();
    meters.forEach(directory -> kinds.put(directory, Product.in(directory)));
    if (hub != null) {
      kinds.put(hub, Files.exists(hub.resolve(StoredDevice.FILE)) ? Product.in(hub) : Product.HUB);
    }
    MeterOptions.required(kinds.isEmpty() ? null : kinds, "--meter DIR");
    return kinds;
  }

  private Path pki() {
    return MeterOptions.required(pki, "--pki DIR");
  }
}
