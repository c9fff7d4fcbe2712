package dev.lintrace.report.ci;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintrace.checker.result.value.Site;
import java.io.File;
import java.net.URLEncoder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Names files as a code host does: by their path from the project's folder. */
final class SourceUris {
  private static final List<String> ROOTS =
      List.of("src/main/java", "src/test/java", "src/main/kotlin", "src/test/kotlin", "src");
  private static final int MODULE_DEPTH = 2;

  private final Path project;
  private final List<String> roots = new ArrayList<>();

  SourceUris(Path project) {
    this.project = project.toAbsolutePath().normalize();
    addRoots("", 0);
  }

  private void addRoots(String module, int depth) {
    for (String root : ROOTS) {
      if (file(module + root).isDirectory()) {
        roots.add(module + root + "/");
      }
    }
    String[] names = depth < MODULE_DEPTH ? file(module).list() : null;
    for (String name : names == null ? new String[0] : names) {
      if (!name.startsWith(".") && file(module + name).isDirectory()) {
        addRoots(module + name + "/", depth + 1);
      }
    }
  }

  /** The path from the package's root unless just one source folder has it; null for no file. */
  @Nullable String of(Site site) {
    String name = site.file();
    if (name == null || site.label() != null || !name.matches("[^./\\\\][^/\\\\]*")) {
      return null;
    }
    List<String> parts = new ArrayList<>(Arrays.asList(site.className().split("[./\\\\]", -1)));
    parts.set(parts.size() - 1, name);
    parts.removeIf(String::isEmpty);
    String path = String.join("/", parts);
    List<String> homes = roots.stream().filter(root -> file(root + path).isFile()).toList();
    return encode(homes.size() == 1 ? homes.get(0) + path : path);
  }

  String ofInput(String given) {
    try {
      Path path = project.resolve(given).normalize();
      return path.startsWith(project) && !path.equals(project)
          ? encode(project.relativize(path).toString().replace(File.separatorChar, '/'))
          : path.toUri().toASCIIString();
    } catch (InvalidPathException noPath) {
      return encode(given);
    }
  }

  private File file(String path) {
    return new File(project.toFile(), path);
  }

  private static String encode(String path) {
    return Arrays.stream(path.split("/", -1))
        .map(part -> URLEncoder.encode(part, UTF_8).replace("+", "%20"))
        .collect(Collectors.joining("/"));
  }
}
