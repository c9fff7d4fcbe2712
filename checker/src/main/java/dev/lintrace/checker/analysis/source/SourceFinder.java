package dev.lintrace.checker.analysis.source;

import dev.lintrace.checker.result.value.Site;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Looks for source files under a project's usual roots, beside its class path, in sources jars and
 * in the JDK. A trace is untrusted: it can name only a source file that lies within those.
 */
public final class SourceFinder {
  private static final List<String> ROOTS =
      List.of("src/main/java", "src/test/java", "src/main/kotlin", "src/test/kotlin", "src", "");
  private static final String NAME = "[\\p{L}\\p{N}_$][\\p{L}\\p{N}_$-]*";
  private static final Pattern PACKAGE_PART = Pattern.compile(NAME);
  private static final Pattern FILE = Pattern.compile(NAME + "\\.(java|kt|scala|groovy)");

  private static final Set<String> BUILD_FOLDERS = Set.of("target", "build", "out", "bin");

  /** As from build/classes/java/main up to build. */
  private static final int LEVELS_BELOW_BUILD = 3;

  private static final Set<String> UTF_16_MARKS = Set.of("feff", "fffe");
  private static final int MOST_BYTES = 4 << 20;
  private static final int CONTEXT_LINES = 4;

  private final Set<Path> folders = new LinkedHashSet<>();
  private final Set<Path> archives = new LinkedHashSet<>();
  private final Path jdkSources;
  private final Map<String, List<String>> files = new HashMap<>();
  private final Map<String, List<String>> jdkFiles = new HashMap<>();

  public SourceFinder(Path workingDirectory, List<Path> classPath, Path javaHome) {
    jdkSources = javaHome.resolve("lib/src.zip");
    classPath.forEach(entry -> addBeside(entry.toAbsolutePath().normalize()));
    addRoots(workingDirectory.toAbsolutePath());
  }

  private void addBeside(Path entry) {
    String name = String.valueOf(entry.getFileName());
    if (name.endsWith(".jar")) {
      archives.add(entry.resolveSibling(name.replaceFirst("\\.jar$", "-sources.jar")));
      archives.add(entry);
    } else {
      folders.add(entry);
    }
    addRoots(entry.getParent());
    Path above = entry.getParent();
    for (int i = 0; i < LEVELS_BELOW_BUILD && above != null; i++, above = above.getParent()) {
      if (BUILD_FOLDERS.contains(String.valueOf(above.getFileName()))) {
        addRoots(above.getParent());
      }
    }
  }

  private void addRoots(@Nullable Path project) {
    if (project != null) {
      ROOTS.forEach(root -> folders.add(project.resolve(root)));
    }
  }

  /** The lines from the site's to a later one, or none if they are not found. */
  public List<String> lines(Site start, int to) {
    return slice(text(start, to), start.line() - 1, to);
  }

  /** A few lines before those of {@link #lines}. */
  public List<String> above(Site start, int to) {
    return slice(text(start, to), start.line() - 1 - CONTEXT_LINES, start.line() - 1);
  }

  /** A few lines after those of {@link #lines}. */
  public List<String> below(Site start, int to) {
    return slice(text(start, to), to, to + CONTEXT_LINES);
  }

  private static List<String> slice(List<String> text, int from, int to) {
    return text.isEmpty()
        ? text
        : List.copyOf(text.subList(Math.max(from, 0), Math.min(to, text.size())));
  }

  /** The whole file, if it has these lines. */
  private List<String> text(Site start, int to) {
    String path = relativePath(start);
    if (path == null || start.line() < 1) {
      return List.of();
    }
    List<String> text = files.computeIfAbsent(path, this::find);
    if (text.isEmpty() && JdkLineCheck.hasCodeOn(start, to)) {
      text = jdkFiles.computeIfAbsent(path, key -> inArchive(jdkSources, "java.base/" + key));
    }
    return to > text.size() ? List.of() : text;
  }

  private static @Nullable String relativePath(Site site) {
    List<String> parts = new ArrayList<>(List.of(site.className().split("\\.", -1)));
    parts.remove(parts.size() - 1);
    String file = site.file();
    if (file == null
        || !FILE.matcher(file).matches()
        || !parts.stream().allMatch(PACKAGE_PART.asMatchPredicate())) {
      return null;
    }
    parts.add(file);
    return String.join("/", parts);
  }

  private List<String> find(String path) {
    for (Path folder : folders) {
      List<String> text = inFolder(folder, path);
      text = text.isEmpty() ? outsideItsPackage(folder, path) : text;
      if (!text.isEmpty()) {
        return text;
      }
    }
    return archives.stream()
        .map(archive -> inArchive(archive, path))
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Small programs are often compiled from one flat folder. */
  private static List<String> outsideItsPackage(Path folder, String path) {
    int slash = path.lastIndexOf('/');
    String declaration = "package " + path.substring(0, Math.max(0, slash)).replace('/', '.');
    List<String> text = inFolder(folder, path.substring(slash + 1));
    return text.stream().anyMatch(line -> line.split(";", -1)[0].strip().equals(declaration))
        ? text
        : List.of();
  }

  private static List<String> inFolder(Path folder, String path) {
    try {
      Path file = folder.resolve(path);
      if (!Files.isRegularFile(file) || !file.toRealPath().startsWith(folder.toRealPath())) {
        return List.of();
      }
      return read(Files.newInputStream(file));
    } catch (IOException | InvalidPathException unreadable) {
      return List.of();
    }
  }

  private static List<String> inArchive(Path archive, String path) {
    if (!Files.isRegularFile(archive)) {
      return List.of();
    }
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      ZipEntry entry = zip.getEntry(path);
      return entry == null ? List.of() : read(zip.getInputStream(entry));
    } catch (IOException | IllegalArgumentException unreadable) {
      return List.of();
    }
  }

  private static List<String> read(InputStream in) throws IOException {
    try (in) {
      byte[] bytes = in.readNBytes(MOST_BYTES);
      boolean utf16 =
          UTF_16_MARKS.contains(HexFormat.of().formatHex(bytes, 0, Math.min(2, bytes.length)));
      String text =
          new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
              .replaceFirst("^\uFEFF", "");
      return bytes.length == MOST_BYTES ? List.of() : text.lines().toList();
    }
  }
}
