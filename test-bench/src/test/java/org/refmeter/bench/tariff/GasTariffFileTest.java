package org.refmeter.bench.tariff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.board.host.UserError;

class GasTariffFileTest {
  @Test
  void theSeasonalExampleHasARateForEachDay() {
    GasPlan plan =
        TariffFile.readGas(
            Path.of(System.getProperty("refmeter.root"), "docs", "tariffs", "gas-seasonal.tariff"));
    assertThat(plan.prices())
        .isEqualTo(new GasPlan.Prices(true, 31_650, false, Map.of(1, 7100L, 2, 5400L), 0));
    assertThat(plan.calendar().weeks().get(0).dayIds()).containsExactly(1, 1, 1, 1, 1, 2, 2);
    assertThat(plan.calendar().seasons())
        .extracting(DayCalendar.Season::weekId)
        .containsExactly(2, 1);
    assertThat(plan.notes()).isEmpty();
  }

  @Test
  void aFinerPriceIsRoundedOnlyOnRequest() {
    GasPlan plan = TariffFile.parseGas("t", "standing 54.794c\nrate all 6.2345c\nround");
    assertThat(plan.prices())
        .isEqualTo(new GasPlan.Prices(false, 54_794, false, Map.of(1, 6235L), 0));
    assertThat(plan.notes()).singleElement().asString().contains("Rounded to the nearest 0.001c");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      rate a 6.2345p                                    | line 2: "6.2345p" has too many digits
      rate a -1p                                        | line 2: "-1p" is not from 0
      rate a £42949.67296                               | line 2: "£42949.67296" is not from 0
      rate a 1p; rate b 1p; rate c 1p; rate d 1p; rate e 1p | line 6: "e" is one rate too many; a gas meter holds 4
      band a 5p; band b 6p                              | line 3: "b" is one band too many
      rate a 5p; band b 6p; day d a                     | never both
      rate a 5p; rate b 6p; day d 00:00 a 07:00 b       | line 4: a gas meter has one rate for a whole day
      rate a 5p; day d 06:00 a                          | line 3: a gas meter has one rate for a whole day
      rate a 5p; zone Europe/London                     | line 3: "zone" is for electricity
      rate a 5p; day d a; special d on last day of June | line 4: a gas meter cannot count to this date
      """)
  void whatAGasMeterCannotHoldIsRefusedWithItsLine(String lines, String problem) {
    assertThatThrownBy(() -> TariffFile.parseGas("t", "standing 30p\n" + lines.replace("; ", "\n")))
        .isInstanceOf(UserError.class)
        .hasMessageContaining(problem);
  }
}
