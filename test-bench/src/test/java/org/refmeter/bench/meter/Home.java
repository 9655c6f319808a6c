package org.refmeter.bench.meter;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.refmeter.bench.headend.Options;
import org.refmeter.bench.headend.SecurityAnswers;
import org.refmeter.bench.headend.SecurityCommands;
import org.refmeter.bench.pki.Pki;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.sim.han.Appliance;
import org.refmeter.sim.load.ConstantLoad;
import org.refmeter.zse.client.DisplayClient;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.ZseCommand;

/** A meter on the simulated HAN, its supplier, and what its devices are told. */
final class Home implements DisplayClient.Observer {
  static final long DISPLAY = 0xD1;
  static final long PPMID = 0xD2;
  static final long HCALCS = 0xD3;
  static final String ECONOMY_7 =
      "standing 50p\nrate day 30p\nrate night 10p\nday all 00:30 night 07:30 day";

  final Supplier supplier = new Supplier();
  final Rig rig = supplier.rig;
  final Map<Integer, Long> values = new HashMap<>();
  final List<ZseCommand> commands = new ArrayList<>();
  final List<Long> prices = new ArrayList<>();
  final List<Integer> statuses = new ArrayList<>();

  /** The last of each, in hex: what follows its named fields. */
  final Map<ZseCommand, String> lists = new EnumMap<>(ZseCommand.class);

  final List<Heard> heard = new ArrayList<>();
  String text = "";
  String message = "";
  int topUpResult = -1;

  /** A command's numbers by name, and in hex what follows them. */
  record Heard(ZseCommand command, Map<String, Long> fields, String rest) {
    long get(String name) {
      return fields.get(name);
    }
  }

  /** With 1 kW on the first element, no randomised offset, and a start on Monday 5 January. */
  Home(Variant variant, int ezspVersion) {
    this(variant, ezspVersion, GbcsVersion.V3);
  }

  Home(Variant variant, int ezspVersion, GbcsVersion version) {
    rig.version = version;
    rig.ezspVersion = ezspVersion;
    rig.offsetNumber = 0;
    supplier.install(variant, new ConstantLoad(1000), "2026-01-05");
    supplier.send(EsmeUseCase.ECS01a, Supplier.tariff(ECONOMY_7));
  }

  Appliance join(long device, String type) {
    rig.han.appliance(device).watch(this);
    assertThat(
            command(
                type.equals("type-2") ? Asn1UseCase.CS03B : Asn1UseCase.CS03A1,
                "--device %016X --device-type %s".formatted(device, type)))
        .isTrue();
    return rig.han.appliance(device);
  }

  boolean command(Asn1UseCase useCase, String options) {
    byte[] response = rig.ask(build(useCase, options)).orElseThrow();
    return SecurityAnswers.succeeded(useCase, Rig.parse(response).payload);
  }

  byte[] build(Asn1UseCase useCase, String options) {
    return new SecurityCommands(supplier.headEnd, new Pki(Path.of(".")))
        .build(useCase, Role.SUPPLIER, ++supplier.counter, Options.parse(options));
  }

  /** Those of one kind, oldest first, once the HAN has run. */
  List<Heard> all(ZseCommand command) {
    rig.collect();
    return heard.stream().filter(one -> one.command() == command).toList();
  }

  Heard last(ZseCommand command) {
    List<Heard> all = all(command);
    assertThat(all).as("%s", command).isNotEmpty();
    return all.get(all.size() - 1);
  }

  /** The last calendar of a type that was published. */
  Heard calendar(int type) {
    return all(ZseCommand.PUBLISH_CALENDAR).stream()
        .filter(one -> one.get("calendarType") == type)
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  int lastStatus() {
    rig.collect();
    return statuses.get(statuses.size() - 1);
  }

  /** Null if the meter gives no value. */
  Long read(DisplayClient display, int cluster, int id) {
    values.clear();
    display.read(cluster, id);
    rig.collect();
    return values.get((cluster << 16) | id);
  }

  @Override
  public void attribute(int cluster, int id, long number, ByteView text) {
    values.put((cluster << 16) | id, number);
    this.text = new String(text.toArray(), StandardCharsets.US_ASCII);
  }

  @Override
  public void command(ZseCommand command, Payload payload) {
    commands.add(command);
    lists.put(
        command, HexFormat.ofDelimiter(" ").withUpperCase().formatHex(payload.rest().toArray()));
    Map<String, Long> fields = new HashMap<>();
    Pattern.compile("(\\w+):")
        .matcher(command.layout)
        .results()
        .forEach(name -> fields.put(name.group(1), payload.number(name.group(1))));
    heard.add(new Heard(command, fields, lists.get(command)));
    switch (command) {
      case PUBLISH_PRICE -> prices.add(payload.number("price"));
      case DISPLAY_MESSAGE ->
          message = new String(payload.text("message").toArray(), StandardCharsets.UTF_8);
      case CONSUMER_TOP_UP_RESPONSE -> topUpResult = payload.small("result");
      default -> {}
    }
  }

  @Override
  public void answered(int cluster, int commandId, int status) {
    statuses.add(status);
  }
}
