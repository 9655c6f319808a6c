package org.refmeter.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

/**
 * The list of bundled libraries follows the build. The tarball is made after the tests, so it is
 * {@code .ci/try-distribution} that finds a library which only another library asks for.
 */
class LibrariesTest {
  private static final Path ROOT = Path.of(System.getProperty("refmeter.root"));
  private static final String BUNDLED =
      "/project/dependencies/dependency"
          + "[groupId != 'org.refmeter' and not(scope = 'test' or scope = 'provided')]/artifactId";

  @Test
  void eachListedJarIsOneThatTheBuildUses() throws IOException {
    Stream<String> classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> new File(entry).getName());
    assertThat(classPath).containsAll(listedJars());
  }

  @Test
  void eachLibraryThatAModuleNeedsIsListed() throws Exception {
    List<String> needed = new ArrayList<>();
    for (String module : select(ROOT, "/project/modules/module")) {
      needed.addAll(select(ROOT.resolve(module), BUNDLED));
    }
    assertThat(needed).contains("picocli");
    assertThat(listedJars().stream().map(jar -> jar.replaceFirst("-[\\d.]+jar$", "")))
        .containsAll(needed);
  }

  /** A line counts only if it also has a licence and a project. */
  private static List<String> listedJars() throws IOException {
    return Files.readAllLines(ROOT.resolve("LIBRARIES.txt")).stream()
        .map(line -> line.split(" {2,}", -1))
        .filter(columns -> columns.length == 3 && columns[0].endsWith(".jar"))
        .map(columns -> columns[0])
        .toList();
  }

  private static List<String> select(Path module, String path) throws Exception {
    Document pom =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(module.resolve("pom.xml").toFile());
    List<String> texts = new ArrayList<>();
    XPathFactory.newInstance()
        .newXPath()
        .evaluateExpression(path, pom, XPathNodes.class)
        .forEach(node -> texts.add(node.getTextContent()));
    return texts;
  }
}
