package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.e2e.harness.BuildOutputs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's links and names must lead somewhere. */
class ManualIT {
  private static final Path ROOT = BuildOutputs.ROOT;
  private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?!https?:)([^)\\s]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");
  private static final Pattern CODE_BLOCK = Pattern.compile("(?ms)^```.*?^```");

  /** A class in code font, with as much of its package as the page gives. */
  private static final Pattern CLASS = Pattern.compile("`((?:[a-z]+\\.)*[A-Z][a-z]\\w*)[`.]");

  private static final Pattern PACKAGE = Pattern.compile("`((?:[a-z]+\\.)+[a-z]+)`");
  private static final Pattern FULL_CLASS = Pattern.compile("(dev\\.lintrace[a-z.]*\\.[A-Z]\\w*)");

  @Test
  void everyRelativeLinkAndAnchorResolves() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : pages()) {
      for (String link : matches(RELATIVE_LINK, prose(page))) {
        String[] parts = link.split("#");
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        if (!Files.exists(target) || (parts.length > 1 && !anchors(target).contains(parts[1]))) {
          broken.add(ROOT.relativize(page) + ": " + link);
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void everyClassAndPackageOnTheInternalsPageExists() throws IOException {
    String page = Files.readString(ROOT.resolve("docs/internals.md"));
    String sources = sourceNames();

    assertThat(matches(CLASS, page))
        .isNotEmpty()
        .allMatch(name -> sources.contains("." + name + ".java\n"));
    assertThat(matches(PACKAGE, page)).allMatch(name -> sources.contains("." + name + "."));
  }

  @Test
  void everyClassThatACommandNamesExists() throws IOException {
    String sources = sourceNames();
    for (Path page : pages()) {
      assertThat(matches(FULL_CLASS, Files.readString(page)))
          .as("%s", page)
          .allMatch(name -> sources.contains("." + name + ".java\n"));
    }
  }

  private static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>(files(ROOT.resolve("docs"), ".md"));
    pages.add(ROOT.resolve("README.md"));
    pages.add(ROOT.resolve("samples/README.md"));
    return pages;
  }

  private static String prose(Path page) throws IOException {
    return CODE_BLOCK.matcher(Files.readString(page)).replaceAll("");
  }

  /** The anchors that GitHub makes of a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return matches(HEADING, prose(page)).stream()
        .map(text -> text.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  /** A line for each source file of each module: its path, with dots for slashes. */
  private static String sourceNames() throws IOException {
    List<Path> folders;
    try (Stream<Path> found = Files.find(ROOT, 3, (path, attributes) -> path.endsWith("src"))) {
      folders = found.toList();
    }
    StringBuilder names = new StringBuilder();
    for (Path folder : folders) {
      for (Path file : files(folder, ".java")) {
        names.append(ROOT.relativize(file).toString().replace(File.separatorChar, '.'));
        names.append('\n');
      }
    }
    return names.toString();
  }

  private static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }

  private static List<String> matches(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }
}
