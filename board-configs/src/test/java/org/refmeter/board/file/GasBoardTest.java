package org.refmeter.board.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;

class GasBoardTest {
  private static final String PI = BoardFile.builtIn("pi4-gsme");

  @ParameterizedTest
  @ValueSource(strings = {"pi4-gsme", "cm4-gsme", "sim-gsme"})
  void theBuiltInBoardsRaiseNoDoubt(String name) {
    assertThat(BoardFile.find(name).device()).isEqualTo(StoredDevice.GSME);
    assertThat(BoardFile.find(name).doubts()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      litres-per-pulse = 10 | ; | [flow] litres-per-pulse is missing, and a gas meter needs it
      litres-per-pulse = 10 | litres-per-pulse = 0.01 | a whole number from 1 to 1000
      open-motor = 23 | open-motor = 7 | low at power-on
      shut-end = 26 | shut-end = 25 | GPIO 25 is used twice
      sense-milliohms = 10 | sense-milliohms = 50 | counts up to 5570 mAh
      meter-cover | terminal-cover | is for an electricity meter, and this board is a gas meter
      device = gsme | ; | is for a gas meter, and this board is an electricity meter; say 'device = gsme'
      """)
  void aMistakeIsNamed(String good, String bad, String message) {
    assertThatThrownBy(() -> BoardFile.parse("gas", PI.replace(good, bad)))
        .isInstanceOf(UserError.class)
        .hasMessageContaining(message);
  }
}
