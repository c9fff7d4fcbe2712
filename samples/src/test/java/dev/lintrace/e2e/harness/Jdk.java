package dev.lintrace.e2e.harness;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An installed JDK. */
public record Jdk(Path home, int version) {
  private static final int OLDEST = 17;
  private static final Pattern VERSION = Pattern.compile("(?m)^JAVA_VERSION=\"(\\d+)");
  private static final Pattern HOME_VARIABLE = Pattern.compile("(JAVA|JDK)\\w*_HOME\\w*");
  private static final List<String> USUAL_FOLDERS =
      List.of(
          "/usr/lib/jvm",
          "/usr/java",
          "/opt/java",
          "/Library/Java/JavaVirtualMachines",
          System.getProperty("user.home") + "/.sdkman/candidates/java",
          System.getProperty("user.home") + "/.jdks");

  /** The one that runs the tests. */
  public static Jdk current() {
    return at(Path.of(System.getProperty("java.home"))).orElseThrow();
  }

  /** Every JDK that Lintrace supports, oldest first: from the usual folders and variables. */
  public static List<Jdk> installed() {
    Stream<Path> named =
        System.getenv().entrySet().stream()
            .filter(variable -> HOME_VARIABLE.matcher(variable.getKey()).matches())
            .map(variable -> Path.of(variable.getValue()));
    Stream<Path> listed =
        USUAL_FOLDERS.stream()
            .map(folder -> new File(folder).listFiles())
            .filter(Objects::nonNull)
            .flatMap(Arrays::stream)
            .map(File::toPath)
            .flatMap(home -> Stream.of(home, home.resolve("Contents/Home")));
    return Stream.concat(Stream.of(current().home), Stream.concat(named, listed))
        .flatMap(home -> at(home).stream())
        .filter(jdk -> jdk.version >= OLDEST)
        .distinct()
        .sorted(Comparator.comparingInt(Jdk::version))
        .toList();
  }

  private static Optional<Jdk> at(Path home) {
    Path release = home.resolve("release");
    if (!Files.isReadable(release) || !Files.isExecutable(home.resolve("bin/java"))) {
      return Optional.empty();
    }
    try {
      Matcher version = VERSION.matcher(Files.readString(release, StandardCharsets.ISO_8859_1));
      return version.find()
          ? Optional.of(new Jdk(home.toRealPath(), Integer.parseInt(version.group(1))))
          : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String java() {
    return home.resolve("bin/java").toString();
  }

  @Override
  public String toString() {
    return "JDK " + version;
  }
}
