package dev.lintrace.explorer;

import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.explorer.strategy.Reduction;
import java.io.File;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One exploration, as the user wrote it.
 *
 * @param className a binary name
 */
public record ExplorationRequest(
    String className,
    Clients clients,
    List<SerializedInvariant> invariants,
    Scope scope,
    Options options)
    implements Serializable {
  /** Of the check's options, the timeout is for the whole exploration. */
  public ExplorationRequest(
      String className,
      Clients clients,
      List<SerializedInvariant> invariants,
      Scope scope,
      CheckOptions check) {
    this(className, clients, invariants, scope, Options.of(check));
  }

  /**
   * What runs on the object. Each client is explored after each setup.
   *
   * @param given none to have them generated
   * @param setups none for the empty one, or with generated clients for generated ones
   * @param oneThread groups of methods, such as {@code poll,peek}; in a generated client, one
   *     thread at most calls those of a group
   */
  public record Clients(List<String> given, List<String> setups, List<String> oneThread)
      implements Serializable {}

  /**
   * Which executions to run.
   *
   * @param reduction null for the default
   * @param replay the one schedule to run; null to search
   * @param maxExecutions {@link Long#MAX_VALUE} for no bound
   */
  public record Scope(@Nullable Reduction reduction, @Nullable String replay, long maxExecutions)
      implements Serializable {
    public static final Scope ALL = new Scope(null, null, Long.MAX_VALUE);
  }

  /** The {@link CheckOptions} that bear on an exploration. A {@link Path} is not serializable. */
  record Options(
      List<String> models,
      boolean strict,
      List<String> ignored,
      @Nullable Duration timeout,
      List<File> classPath,
      @Nullable File baseline)
      implements Serializable {
    static Options of(CheckOptions check) {
      List<Path> classPath = Objects.requireNonNullElse(check.classPath(), List.of());
      Path baseline = check.baseline();
      return new Options(
          check.models(),
          check.strict(),
          check.ignored(),
          check.timeout(),
          classPath.stream().map(Path::toFile).toList(),
          baseline == null ? null : baseline.toFile());
    }
  }

  /** Empty for a class of the JDK. */
  List<Path> classPath() {
    return options.classPath.stream().map(File::toPath).toList();
  }

  /** The class path is never null, so that the class can be its own model. */
  CheckOptions check() {
    return new CheckOptions(
        options.models,
        options.strict,
        options.ignored,
        options.timeout,
        null,
        classPath(),
        Linearizability.PROPERTY,
        options.baseline == null ? null : options.baseline.toPath());
  }
}
