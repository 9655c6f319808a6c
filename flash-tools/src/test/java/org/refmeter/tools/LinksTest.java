package org.refmeter.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A reader can reach every page of the manual, and no link leads nowhere. */
class LinksTest {
  private static final Path ROOT = Path.of(System.getProperty("refmeter.root"));
  private static final Path INDEX = ROOT.resolve("docs/README.md");
  private static final Pattern LOCAL_LINK = Pattern.compile("]\\((?!https?:)([^)\\s]+)\\)");

  @Test
  void everyLinkLeadsToAFileAndItsHeading() throws IOException {
    List<String> broken = new ArrayList<>(brokenLinks(ROOT.resolve("README.md")));
    for (Path page : pages()) {
      broken.addAll(brokenLinks(page));
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void everyPageIsInTheIndex() throws IOException {
    assertThat(pages())
        .filteredOn(page -> !page.equals(INDEX))
        .map(page -> page.getFileName().toString())
        .isNotEmpty()
        .isSubsetOf(links(INDEX));
  }

  @Test
  void aMissingFileOrHeadingIsFound(@TempDir Path directory) throws IOException {
    Path page =
        Files.writeString(
            directory.resolve("a.md"),
            """
            ## A hub's time
            [1](#a-hubs-time) [2](a.md#a-hubs-time) [3](b.md) [4](#comment)
            ```
            # Comment
            ```
            """);
    assertThat(brokenLinks(page)).containsExactly("a.md: b.md", "a.md: #comment");
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(INDEX.getParent())) {
      return files.filter(file -> file.toString().endsWith(".md")).toList();
    }
  }

  private static List<String> brokenLinks(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (String link : links(page)) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      if (!Files.exists(target) || (parts.length == 2 && !anchors(target).contains(parts[1]))) {
        broken.add(page.getFileName() + ": " + link);
      }
    }
    return broken;
  }

  private static List<String> links(Path page) throws IOException {
    return LOCAL_LINK.matcher(prose(page)).results().map(link -> link.group(1)).toList();
  }

  /** As GitHub makes them from the headings. */
  private static List<String> anchors(Path page) throws IOException {
    return prose(page)
        .lines()
        .filter(line -> line.matches("#+ .*"))
        .map(line -> line.replaceFirst("#+ ", "").toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?s)```.*?```", "");
  }
}
