package dev.lintrace.cli;

import dev.lintrace.checker.trace.BadInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the agent records, and where. */
final class AgentFlags {
  static final class Modes implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of("off", "ordered", "values").iterator();
    }
  }

  @Option(
      names = "--trace",
      required = true,
      paramLabel = "CLASSES",
      description = "Classes whose calls to record: binary names with * and ?, and : between them.")
  List<String> traced = new ArrayList<>();

  @Option(names = "--exclude", paramLabel = "CLASSES", description = "Classes not to instrument.")
  List<String> excluded = new ArrayList<>();

  @Option(
      names = "--fields",
      paramLabel = "MODE",
      completionCandidates = Modes.class,
      description =
          "off; ordered: record memory accesses too, to name the lines at fault; or values:"
              + " record what they read and wrote, for sc, tso and pso. Default: what --property needs.")
  @Nullable String fields;

  @Option(
      names = "--within",
      paramLabel = "CLASSES",
      description = "Further classes whose memory accesses to record.")
  List<String> within = new ArrayList<>();

  @Option(
      names = "--noise",
      paramLabel = "P",
      description = "The chance, from 0 to 1, of a short delay at a memory access.")
  @Nullable Double noise;

  @Option(names = "--seed", paramLabel = "N", description = "The random seed of --noise.")
  @Nullable Long seed;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Where traces are kept, a subfolder for each run. Default: ${DEFAULT-VALUE}.")
  Path out = Path.of("lintrace-out");

  /** The agent's options, but for {@code out}. */
  String options() throws BadInputException {
    StringJoiner options = new StringJoiner(",").add("trace=" + patterns("--trace", traced));
    if (!excluded.isEmpty()) {
      options.add("exclude=" + patterns("--exclude", excluded));
    }
    if (fields != null) {
      options.add("fields=" + mode(fields));
    }
    if (!within.isEmpty()) {
      options.add("within=" + patterns("--within", within));
    }
    if (noise != null) {
      options.add("noise=" + chance(noise));
    }
    if (seed != null) {
      options.add("seed=" + seed);
    }
    return options.toString();
  }

  private static String mode(String fields) throws BadInputException {
    if (!List.of("off", "ordered", "values").contains(fields)) {
      throw new BadInputException(
          "--fields: expected off, ordered or values, but got '" + fields + "'");
    }
    return fields;
  }

  private static String chance(double noise) throws BadInputException {
    if (!(noise >= 0 && noise <= 1)) {
      throw new BadInputException("--noise: expected a number from 0 to 1, but got " + noise);
    }
    return BigDecimal.valueOf(noise).toPlainString();
  }

  private static String patterns(String flag, List<String> values) throws BadInputException {
    // A comma is a likely typo, and the agent would take it for the end of the option.
    List<String> patterns = List.of(String.join(":", values).strip().split("\\s*[:,]\\s*", -1));
    if (patterns.contains("")) {
      throw new BadInputException(flag + ": a class pattern is empty");
    }
    return String.join(":", patterns);
  }

  /** Makes a folder that no other run uses, be it an earlier one or one that starts right now. */
  Path newRunFolder() throws BadInputException {
    String name =
        DateTimeFormatter.ofPattern("'run'-yyyyMMdd-HHmmss", Locale.ROOT)
            .format(LocalDateTime.now(ZoneId.systemDefault()));
    try {
      if (!Files.isDirectory(out)) {
        Files.createDirectories(out);
      }
      Path folder = out.resolve(name);
      for (int suffix = 2; !claim(folder); suffix++) {
        folder = out.resolve(name + "-" + suffix);
      }
      return folder;
    } catch (IOException e) {
      throw IoErrors.cannot("keep traces here", out, e);
    }
  }

  private static boolean claim(Path folder) throws IOException {
    try {
      Files.createDirectory(folder);
      return true;
    } catch (FileAlreadyExistsException taken) {
      return false;
    }
  }
}
