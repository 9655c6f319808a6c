package org.refmeter.bench.fuzz;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.refmeter.bench.gas.GasHanTarget;
import org.refmeter.bench.gas.GasTargets;
import org.refmeter.bench.han.InterPanTarget;
import org.refmeter.bench.hub.HubTarget;
import org.refmeter.bench.meter.CredentialTargets;
import org.refmeter.bench.meter.GbcsTargets;
import org.refmeter.bench.meter.HanTargets;
import org.refmeter.bench.meter.StoreTargets;
import org.refmeter.bench.meter.UpdateTargets;
import org.refmeter.bench.optical.PortTargets;

/** Jazzer's entry point. {@code .ci/fuzz} runs it, and names the target as its argument. */
public final class Fuzzer {
  static final Map<String, Callable<Target>> TARGETS = new LinkedHashMap<>();

  static {
    TARGETS.put("forgery", GbcsTargets::forgery);
    TARGETS.put("envelope", GbcsTargets::envelope);
    TARGETS.put("gbt", BlockTarget::target);
    TARGETS.put("payload", GbcsTargets::payload);
    TARGETS.put("gsme", GasTargets::payload);
    TARGETS.put("gpf", GasTargets::proxy);
    TARGETS.put("axdr", AxdrTarget::target);
    TARGETS.put("asn1", CredentialTargets::asn1);
    TARGETS.put("certificate", CredentialTargets::certificate);
    TARGETS.put("wrapper", PortTargets::wrapper);
    TARGETS.put("acse", PortTargets::acse);
    TARGETS.put("xdlms", PortTargets::xdlms);
    TARGETS.put("hdlc", PortTargets::hdlc);
    TARGETS.put("ash", AshTarget::target);
    TARGETS.put("ezsp", EzspTarget::target);
    TARGETS.put("zcl", HanTargets::zcl);
    TARGETS.put("mirror", MirrorTarget::target);
    TARGETS.put("inter-pan", InterPanTarget::target);
    TARGETS.put("gas-han", GasHanTarget::target);
    TARGETS.put("hub", HubTarget::target);
    TARGETS.put("ota", UpdateTargets::ota);
    TARGETS.put("image", UpdateTargets::image);
    TARGETS.put("sml", DecoderTargets::sml);
    TARGETS.put("decode", DecoderTargets::decode);
    TARGETS.put("tariff", FileTargets::tariff);
    TARGETS.put("gas-tariff", FileTargets::gasTariff);
    TARGETS.put("prices", FileTargets::prices);
    TARGETS.put("load", FileTargets::load);
    TARGETS.put("board", FileTargets::board);
    TARGETS.put("scenario", FileTargets::scenario);
    TARGETS.put("gbz", DecoderTargets::gbz);
    TARGETS.put("duis", DecoderTargets::duis);
    TARGETS.put("request", RequestTarget::target);
    TARGETS.put("store", StoreTargets::store);
    TARGETS.put("journal", StoreTargets::journal);
  }

  private static Target target;

  private Fuzzer() {}

  /** Lists the targets. Given the directory of their corpora, it also replays those. */
  public static void main(String[] arguments) throws Exception {
    for (String name : TARGETS.keySet()) {
      System.out.println(name);
      if (arguments.length > 0 && Files.isDirectory(Path.of(arguments[0], name))) {
        replay(name, Path.of(arguments[0], name));
      }
    }
  }

  /** The arguments are the target's name and the directory for its seeds. */
  public static void fuzzerInitialize(String[] arguments) throws Exception {
    if (!TARGETS.containsKey(arguments[0])) {
      throw new IllegalArgumentException("the targets are " + TARGETS.keySet());
    }
    target = TARGETS.get(arguments[0]).call();
    for (int i = 0; i < target.seeds().size(); i++) {
      Files.write(Path.of(arguments[1], "seed-" + i), target.seeds().get(i));
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws Exception {
    target.taker().take(input);
  }

  private static void replay(String name, Path corpus) throws Exception {
    fuzzerInitialize(new String[] {name, corpus.toString()});
    try (Stream<Path> files = Files.list(corpus)) {
      for (Path file : files.sorted().toList()) {
        fuzzerTestOneInput(Files.readAllBytes(file));
      }
    }
  }
}
