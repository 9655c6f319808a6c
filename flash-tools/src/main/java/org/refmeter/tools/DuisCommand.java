package org.refmeter.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.refmeter.bench.duis.DccParties;
import org.refmeter.bench.duis.Inventory;
import org.refmeter.bench.duis.ServiceRequest;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.text.MessageCodes;
import org.refmeter.bench.value.Argument;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.bench.zcl.gas.GasInputs;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.core.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "duis",
    description = "Turn a DUIS service request into its GBCS command, unprotected, in hex.",
    modelTransformer = DuisCommand.Facts.class,
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
final class DuisCommand implements Runnable {

  private static final String DEVICES = "esme|gsme|chf|gpf|ppmid|hcalcs|sapc";

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The request, in XML.")
  Path file;

  @Option(
      names = "--device",
      required = true,
      paramLabel = "TYPE",
      description = "What the request is for: " + DEVICES + ".")
  String device;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write it. Default: print it.")
  @Nullable
  Path out;

  @Option(
      names = "--gbcs",
      paramLabel = "1|3|4",
      description =
          "The device's version of GBCS. Default: 3, and 4 for an SAPC or where only 4 will do.")
  @Nullable
  String version;

  @Option(
      names = "--as",
      paramLabel = "PARTY",
      description =
          "The sender's role: supplier, network-operator, load-controller, or acb for one whom the device does not know. Default: that of the DCC's test party with its id, or else the first that may.")
  @Nullable
  String party;

  @Option(
      names = "--broker",
      paramLabel = "EUI64",
      description = "The id of the DCC's access control broker. Default: its test one.")
  @Nullable
  String broker;

  @Option(
      names = "--transitional-cos",
      paramLabel = "EUI64",
      description = "The id of the DCC's party for a change of supplier. Default: its test one.")
  @Nullable
  String transitionalCos;

  @Option(
      names = "--now",
      paramLabel = "INSTANT",
      description = "The DCC's time, which goes into many gas commands. Default: the present.")
  @Nullable
  String now;

  static final class Facts implements picocli.CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return UseCaseOptions.add(Inventory.FACTS, command);
    }
  }

  @Override
  public void run() {
    Arguments facts = UseCaseOptions.given(Inventory.FACTS, spec);
    if (now != null) {
      facts.with(GasInputs.ISSUED, Utc.parse("--now", now));
    }
    Inventory inventory = Inventory.of(product(), version, party, facts);
    DccParties dcc =
        new DccParties(
            id("--broker", broker, DccParties.TEST.broker()),
            id("--transitional-cos", transitionalCos, DccParties.TEST.transitionalCos()));

    ServiceRequest request = ServiceRequest.read(file, variant -> inventory);
    String hex = HexFormat.of().withUpperCase().formatHex(request.unprotected(dcc));
    request.notes().forEach(spec.commandLine().getErr()::println);
    if (out == null) {
      spec.commandLine().getOut().println(hex);
      return;
    }
    try {
      if (Files.exists(out) && Files.isSameFile(out, file)) {
        throw new UserError("--out: " + out + " is the request itself");
      }
      Files.writeString(out, hex + "\n");
    } catch (IOException e) {
      throw UserError.about(out, e);
    }
    spec.commandLine()
        .getOut()
        .println(
            "Service request %s is %s."
                .formatted(
                    request.variant().number(),
                    MessageCodes.name(request.useCase().messageCode())));
  }

  private Product product() {
    List<Product> products =
        List.of(
            Product.ESME,
            Product.GSME,
            Product.HUB,
            Product.PROXY,
            Product.PPMID,
            Product.HCALCS,
            Product.SAPC);
    return products.get(argument("--device", DEVICES, device).choice(DEVICES.split("\\|", -1)));
  }

  private static long id(String option, @Nullable String text, long byDefault) {
    return text == null ? byDefault : argument(option, "EUI64", text).hex(16);
  }

  private static Argument argument(String option, String label, String text) {
    return new Argument(Parameter.of(option, label, ""), text);
  }
}
