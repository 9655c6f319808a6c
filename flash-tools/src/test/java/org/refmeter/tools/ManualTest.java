package org.refmeter.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.refmeter.core.credentials.Role;
import org.refmeter.cosem.esme.EsmeUseCase;

/** The manual's list of use cases is the firmware's table. */
class ManualTest {
  @Test
  void theUseCaseTableIsCurrent() throws IOException {
    StringBuilder table = new StringBuilder("|---|---|---|---|\n");
    for (EsmeUseCase useCase : EsmeUseCase.values()) {
      String roles =
          Stream.of(Role.values())
              .filter(role -> (useCase.roles() & role.bit()) != 0)
              .map(
                  role ->
                      role == Role.ACCESS_CONTROL_BROKER
                          ? "broker"
                          : role.name().toLowerCase(Locale.ROOT).replace('_', ' '))
              .collect(Collectors.joining(", "));
      table.append(
          String.format(
              "| %s | 0x%04X | %s | %s |\n",
              useCase, useCase.messageCode(), useCase.title(), roles));
    }
    Path page = Path.of(System.getProperty("refmeter.root"), "docs", "gbcs.md");
    if (Boolean.getBoolean("refmeter.rewriteManual")) {
      Files.writeString(
          page,
          Files.readString(page)
              .replaceFirst("\\|---\\|---\\|---\\|---\\|\n(\\|.*\n)+", table.toString()));
    }
    assertThat(Files.readString(page))
        .as("run with -Drefmeter.rewriteManual=true to bring it up to date")
        .contains(table + "\n");
  }
}
