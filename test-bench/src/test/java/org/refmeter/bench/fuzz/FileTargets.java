package org.refmeter.bench.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.refmeter.bench.headend.GasCommands;
import org.refmeter.bench.scenario.ScenarioFile;
import org.refmeter.bench.scenario.Sources;
import org.refmeter.bench.tariff.TariffFile;
import org.refmeter.bench.tariff.TariffPlan;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.zcl.gas.GasInputs;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.UserText;
import org.refmeter.sim.load.GasLoad;
import org.refmeter.sim.load.GasLoads;
import org.refmeter.sim.load.LoadFormat;
import org.refmeter.sim.load.LoadTotals;
import org.refmeter.sim.load.LoadTrace;
import org.refmeter.zse.gsme.GsmeUseCase;

/** Fuzzes the files that users write. Each is read, or refused with a {@link UserError}. */
final class FileTargets {
  private static final Path DOCS = Path.of(System.getProperty("refmeter.root"), "docs");

  private FileTargets() {}

  /** It is parsed as an upload is, so no input can name another file. */
  static Target tariff() throws IOException {
    return target(
        examples("tariffs"),
        file -> fitsAMeter(TariffFile.parse("t", UserText.read(file, 1 << 17))));
  }

  static Target gasTariff() throws IOException {
    return target(
        examples("tariffs"),
        file ->
            GasCommands.payload(
                GsmeUseCase.GCS01a,
                new Arguments().with(GasInputs.TARIFF, TariffFile.readGas(file))));
  }

  static Target prices() throws IOException {
    Path tariff = scratch();
    Stream<String> seeds =
        Stream.of("Time,Price (p/kWh)\n@,15.8865", "valid_from;value_inc_vat\n2026-07-01T@Z;-1,5")
            .map(FileTargets::forEachHalfHour);
    Path file = scratch();
    Files.writeString(tariff, "standing 1p\nround\nprices " + file.getFileName());
    return target(seeds, file, written -> fitsAMeter(TariffFile.read(tariff)));
  }

  static Target load() throws IOException {
    return target(
        Stream.of(
            """
            Date;From;To;Import kWh;Export;Volts
            20/06/2024;23:00;23:30;0,25;0;240
            20/06/2024;23:30;00:00;1,5;0,1;241
            """,
            """
            Date,Meter reading (m3)
            2024-01-15,4321.5
            2024-01-17,4330.25
            """,
            """
            epochTimestamp,kWh,dateTime
            1751328000,0.5,2025-07-01T01:00
            1751329800,0.5,2025-07-01T01:30
            """,
            """
            entity_id,state,last_changed
            s.kwh,1,2025-10-26T00:00:00.1Z
            s.kwh,unknown,2025-10-26T01:00Z
            s.kwh,2,2025-10-26T02:00Z
            """,
            """
            entity_id,type,unit,2025-10-26 01:00,2025-10-26 01:30
            a,grid_consumption,kWh,1,2
            b,grid_return,kWh,,1
            """),
        file -> {
          readAsGas(file);
          for (String zone : List.of("UTC", "Europe/London")) {
            LoadTrace trace = LoadTrace.read(file, LoadFormat.DETECT.with("--load-zone", zone));
            LoadTotals totals = new LoadTotals();
            trace.totalsAt(trace.end().getEpochSecond(), totals);
            long seconds = trace.end().getEpochSecond() - trace.start().getEpochSecond();
            assertThat(seconds).isPositive();
            assertThat(totals.activeImport).isBetween(0L, 100_000_000 * seconds);
          }
        });
  }

  private static void readAsGas(Path file) {
    try {
      GasLoad gas = GasLoads.parse(file.toString(), Map.of());
      assertThat(gas.millilitresAt(Integer.MAX_VALUE)).isGreaterThanOrEqualTo(gas.millilitresAt(0));
    } catch (UserError refused) {
      assertThat(refused).hasMessageContaining(file.toString()); // It may still be electricity.
    }
  }

  static Target board() throws IOException {
    return target(
        BoardFile.BUILT_IN.stream().map(BoardFile::builtIn),
        file -> assertThat(BoardFile.find(file.toString()).keys()).isNotEmpty());
  }

  /** The steps are read and not played. Whatever file they name is the same tariff. */
  static Target scenario() throws IOException {
    Sources sources = name -> DOCS.resolve("tariffs/economy-7.tariff");
    return target(
        examples("scenarios"),
        file ->
            assertThat(ScenarioFile.parse("s", UserText.read(file, 1 << 18), sources).chapters())
                .isNotEmpty());
  }

  private static void fitsAMeter(TariffPlan plan) {
    assertThat(plan.seasons()).hasSizeBetween(1, 4);
    assertThat(plan.weeks()).hasSizeBetween(1, 4);
    assertThat(plan.specialDays()).hasSizeLessThanOrEqualTo(50);
    assertThat(plan.days())
        .hasSizeBetween(1, 16)
        .allSatisfy(day -> assertThat(day.switches()).hasSizeBetween(1, 48));
    assertThat(plan.prices()).hasSize(80).allMatch(price -> price.value() == (short) price.value());
  }

  private static String forEachHalfHour(String headingsAndRow) {
    String[] lines = headingsAndRow.split("\n", 2);
    return IntStream.range(0, 48)
        .mapToObj(slot -> lines[1].replace("@", LocalTime.ofSecondOfDay(1800L * slot).toString()))
        .collect(Collectors.joining("\n", lines[0] + "\n", "\n"));
  }

  private static Stream<String> examples(String folder) throws IOException {
    try (Stream<Path> files = Files.list(DOCS.resolve(folder))) {
      return files.sorted().map(file -> UserText.read(file, 1 << 17)).toList().stream();
    }
  }

  private static Target target(Stream<String> seeds, Consumer<Path> reader) throws IOException {
    return target(seeds, scratch(), reader);
  }

  private static Target target(Stream<String> seeds, Path file, Consumer<Path> reader) {
    return new Target(
        seeds.map(text -> text.getBytes(StandardCharsets.UTF_8)),
        input -> {
          try {
            reader.accept(Files.write(file, input));
          } catch (UserError refusal) {
            assertThat(refusal.getMessage()).hasLineCount(1);
          }
        });
  }

  private static Path scratch() throws IOException {
    Path file = Files.createTempFile("fuzz", ".txt");
    file.toFile().deleteOnExit();
    return file;
  }
}
