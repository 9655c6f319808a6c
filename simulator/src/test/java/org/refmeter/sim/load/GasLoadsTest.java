package org.refmeter.sim.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;

class GasLoadsTest {
  private static final long START = Instant.parse("2024-01-15T00:00:00Z").getEpochSecond();

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"0.5, 500", ".25 m3/h, 250", "6m³/h, 6000", "0, 0", "100, 100000"})
  void aRateIsCubicMetresAnHour(String rate, long litres) {
    assertThat(litres(GasLoads.parse(rate, Map.of()), START, START + 3600)).isEqualTo(litres);
  }

  @ParameterizedTest
  @CsvSource({
    "-1, not negative",
    "'0,5', as in 0.5",
    "0.0001, three decimals",
    "5kW, in m³/h",
    "100.001, limit of 100",
    "' ', needs a flow"
  })
  void aBadRateIsNamed(String rate, String cause) {
    assertThatThrownBy(() -> GasLoads.parse(rate, Map.of()))
        .isInstanceOf(UserError.class)
        .hasMessageContaining(cause);
  }

  /** Ofgem's typical home burns 11,500 kWh a year, which is about 1,010 m³. */
  @Test
  void theGeneratedHomeIsTypicalSeasonalAndFixedByItsSeed() {
    GasLoad home = GasLoads.parse("heating", Map.of());
    long month = 30 * 86_400;
    long july = Instant.parse("2024-07-01T00:00:00Z").getEpochSecond();
    assertThat(litres(home, START, START + 365 * 86_400L)).isBetween(900_000L, 1_400_000L);
    assertThat(litres(home, START, START + month))
        .isGreaterThan(5 * litres(home, july, july + month));
    assertThat(litres(home, july, july + month)).isPositive();
    for (long at = START; at < START + 4 * 365 * 86_400L; at += 1800) {
      assertThat(litres(home, at, at + 1800)).isBetween(0L, 3000L);
    }
    assertThat(GasLoads.parse("heating:1", Map.of()).millilitresAt(START))
        .isEqualTo(home.millilitresAt(START))
        .isNotEqualTo(new GeneratedHeating(2).millilitresAt(START));
  }

  /** Each is 250 litres and then 1,500. A cubic metre is 11.3627 kWh, or 35.3147 ft³. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Time,Consumption (m³)~T0,0.25~T1,1.5 |
      Time,Gas mÂ³~T0,0.25~T1,1.5 |
      Time;cubic metres~T0;0,25~T1;1,5 |
      Time,Gas~T0,0.25 m3~T1,1.5 m3 |
      Gas used in m3~Time,Used~T0,0.25~T1,1.5 |
      Time,Used,Unit~T0,0.25,m3~T1,1.5,m3 |
      Time,Volume (L)~T0,250~T1,1500 |
      Time,Flow (m3/h)~T0,0.5~T1,3 |
      Time,Gas (kWh)~T0,2.840667~T1,17.044 |
      Time,Gas (kWh)~T0,2.698633~T1,16.1918 | --gas-calorific-value=38
      Time,Gas (ft³)~T0,8.82867~T1,52.972 |
      Time,Gas (100s ft3)~T0,0.0882867~T1,0.52972 |
      Time,Electricity (kWh),Gas (kWh),Gas cost (p)~T0,9,2.840667,3~T1,9,17.044,4 |
      Time,Meter reading (m3)~T0,4321~T1,4321.25~T2,4322.75 |
      Time,Meter reading (m3)~T2,"4,322.75"~T1,"4,321.25"~T0,"4,321" |
      Time,m3~T0,4321~T1,4321.25~T2,4322.75 | --gas-readings=total
      Time,Reading (m3)~T0,0.25~T1,1.5 | --gas-readings=interval
      Time,Total (m3)~T0,0.25~T1,1.5~T2,0 |
      timestamp (UTC),energyConsumption (m3)~T1,0.25~T2,1.5~2024-01-15 01:30,16777.215 |
      Consumption (kwh), Consumption (m³), Estimated Cost Inc. Tax (p), Start, End~2.8, 0.25, 17, T0, T1~16.9, 1.5, 99, T1, T2 |
      consumption,interval_start,interval_end~0.25,T0,T1~1.5,T1,T2 | --gas-unit=m3
      epochTimestamp,kWh,dateTime~1705276800,2.840667,T0~1705278600,17.044,T1 |
      entity_id,state,last_changed~sensor.gas_meter,80,T0~sensor.gas_meter,80.25,T1~sensor.gas_meter,81.75,T2 | --gas-unit=m³
      entity_id,type,unit,T0,T1~sensor.grid,grid_consumption,kWh,7,7~sensor.gas,gas_consumption,m³,0.25,1.5 |
      """)
  void filesAsTheyAreExported(String text, @Nullable String option) throws IOException {
    GasLoad load = read(text, option);
    assertThat(List.of(litres(load, 0, START + 1800), litres(load, START + 1800, START + 86_400)))
        .containsExactly(250L, 1500L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      consumption,interval_start,interval_end~0.25,T0,T1~1.5,T1,T2 | both in m³ and in kWh
      entity_id,state,last_changed~sensor.gas,80,T0~sensor.gas,81,T1 | add --gas-unit
      entity_id,state,last_changed~sensor.water_m3,80,T0~sensor.water_m3,81,T1 | a home's gas
      Time,Gas (m3 or kWh)~T0,1~T1,2 | names both m³ and kWh
      Time,Gas (m3)~T0,1~T1,2 kWh | is not in m³
      Time,Gas (m3)~T0,1~T1,-2 | line 3: "-2" is negative
      Time,Gas (m3)~T0,4321~T1,4322 | add --gas-readings total
      Time;Reading (m3)~T0;4,321~T1;4,322 | may be decimals or thousands
      Time,Electricity (kWh)~T0,1~T1,2 | which column is the gas; add --gas-column
      """)
  void aFileThatCouldMeanTwoThingsIsRefused(String text, String cause) {
    assertThatThrownBy(() -> read(text, null))
        .isInstanceOf(UserError.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("--load");
  }

  @Test
  void theUserIsToldHowItWasRead() throws IOException {
    assertThat(String.join("\n", read("Time,Gas (kWh)~T0,1~T1,2", null).describe(START, START)))
        .contains("at 40.0 MJ/m³", "3.000 kWh of gas", "--gas-zone");
  }

  private GasLoad read(String text, @Nullable String option) throws IOException {
    String csv =
        text.replace("~", "\n")
            .replace("T0", "2024-01-15 00:00")
            .replace("T1", "2024-01-15 00:30")
            .replace("T2", "2024-01-15 01:00");
    Path file = Files.writeString(directory.resolve("gas.csv"), csv);
    int equals = option == null ? -1 : option.indexOf('=');
    return GasLoads.parse(
        file.toString(),
        option == null
            ? Map.of()
            : Map.of(option.substring(0, equals), option.substring(equals + 1)));
  }

  private static long litres(GasLoad load, long from, long to) {
    return Math.round((load.millilitresAt(to) - load.millilitresAt(from)) / 1000.0);
  }
}
