package dev.lintrace.junit.internal;

import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Where a second JVM finds the classes that a test sees. */
final class TestClassPath {
  private TestClassPath() {}

  static List<Path> of(Class<?>... classes) {
    List<Path> entries = new ArrayList<>();
    for (Class<?> type : classes) {
      for (ClassLoader loader = type.getClassLoader();
          loader != null;
          loader = loader.getParent()) {
        if (loader instanceof URLClassLoader known) {
          addFiles(known, entries);
        }
      }
    }
    for (String property : List.of("java.class.path", "jdk.module.path")) {
      for (String entry : System.getProperty(property, "").split(File.pathSeparator, -1)) {
        if (!entry.isEmpty()) {
          entries.add(Path.of(entry));
        }
      }
    }
    return entries.stream().distinct().toList();
  }

  private static void addFiles(URLClassLoader loader, List<Path> entries) {
    for (URL url : loader.getURLs()) {
      if (url.getProtocol().equals("file")) {
        try {
          entries.add(Path.of(url.toURI()));
        } catch (URISyntaxException notEscaped) {
          entries.add(new File(url.getPath()).toPath());
        }
      }
    }
  }
}
