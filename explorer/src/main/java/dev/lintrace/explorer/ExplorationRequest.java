package dev.lintrace.explorer;

import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.explorer.strategy.Reduction;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One exploration, as the user wrote it.
 *
 * @param className a binary name
 * @param check its class path is the user's, and its timeout is for the whole exploration
 */
public record ExplorationRequest(
    String className,
    Clients clients,
    List<SerializedInvariant> invariants,
    Scope scope,
    CheckOptions check) {
  /** The class path is never left null, so that the class can be its own model. */
  public ExplorationRequest {
    check = check.classPath() == null ? check.withClassPath(List.of()) : check;
  }

  /**
   * What runs on the object. Each client is explored after each setup.
   *
   * @param given none to have them generated
   * @param setups none for the empty one, or with generated clients for generated ones
   * @param oneThread groups of methods, such as {@code poll,peek}; in a generated client, one
   *     thread at most calls those of a group
   */
  public record Clients(List<String> given, List<String> setups, List<String> oneThread) {}

  /**
   * Which executions to run.
   *
   * @param reduction null for the default
   * @param replay the one schedule to run; null to search
   * @param maxExecutions {@link Long#MAX_VALUE} for no bound
   */
  public record Scope(@Nullable Reduction reduction, @Nullable String replay, long maxExecutions) {
    public static final Scope ALL = new Scope(null, null, Long.MAX_VALUE);
  }

  /** Empty for a class of the JDK. */
  List<Path> classPath() {
    return Objects.requireNonNull(check.classPath());
  }
}
