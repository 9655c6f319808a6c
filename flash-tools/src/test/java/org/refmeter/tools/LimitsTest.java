package org.refmeter.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each figure in the manual's page of limits is the value of the constant beside it. */
class LimitsTest {
  private static final Path ROOT = Path.of(System.getProperty("refmeter.root"));

  /** What | a number, and perhaps its unit | `Class.CONSTANT` | what happens beyond it. */
  private static final Pattern ROW =
      Pattern.compile("\\|[^|]+\\| (-?[\\d,]+)( KiB| MiB)?[^|]*\\| `(\\w+)\\.(\\w+)` \\|[^|]+\\|");

  @Test
  void everyLimitIsTheCodes() throws IOException, ReflectiveOperationException {
    List<String> classes = classNames();
    List<String> rows =
        Files.readAllLines(ROOT.resolve("docs/limits.md")).stream()
            .filter(line -> line.startsWith("| ") && !line.startsWith("| What |"))
            .toList();
    assertThat(rows).hasSizeGreaterThan(50);
    for (String row : rows) {
      Matcher cells = ROW.matcher(row);
      assertThat(cells.matches()).as(row).isTrue();
      int shift = cells.group(2) == null ? 0 : cells.group(2).equals(" KiB") ? 10 : 20;
      assertThat(valuesOf(cells.group(3), cells.group(4), classes))
          .as(row)
          .containsExactly(Long.parseLong(cells.group(1).replace(",", "")) << shift);
    }
  }

  private static List<Long> valuesOf(String type, String constant, List<String> classes)
      throws ReflectiveOperationException {
    List<Long> values = new ArrayList<>();
    for (String name : classes.stream().filter(name -> name.endsWith("." + type)).toList()) {
      for (Field field : Class.forName(name).getDeclaredFields()) {
        if (field.getName().equals(constant)) {
          field.setAccessible(true);
          values.add(field.getLong(null));
        }
      }
    }
    return values;
  }

  private static List<String> classNames() throws IOException {
    List<String> names = new ArrayList<>();
    for (File module :
        ROOT.toFile().listFiles(file -> new File(file, "src/main/java").isDirectory())) {
      Path sources = module.toPath().resolve("src/main/java");
      try (Stream<Path> files = Files.walk(sources)) {
        files
            .map(file -> sources.relativize(file).toString().replace(File.separatorChar, '.'))
            .filter(name -> name.endsWith(".java"))
            .forEach(name -> names.add(name.substring(0, name.length() - ".java".length())));
      }
    }
    return names;
  }
}
