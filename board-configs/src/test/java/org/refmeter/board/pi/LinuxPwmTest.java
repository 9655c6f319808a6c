package org.refmeter.board.pi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinuxPwmTest {
  @TempDir Path channel;

  @ParameterizedTest
  @CsvSource({"7, 70000", "35, 350000", "100, 1000000"})
  void aLevelIsThatShareOfThePeriodInDecimal(int percent, String nanoseconds) throws IOException {
    assertThat(new LinuxPwm(channel).setLevel(percent)).isTrue();
    assertThat(channel.resolve("period")).hasContent("1000000");
    assertThat(channel.resolve("duty_cycle")).hasContent(nanoseconds);
    assertThat(channel.resolve("enable")).hasContent("1");
  }
}
