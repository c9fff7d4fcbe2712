package dev.lintrace.junit.internal;

import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.result.text.PrintableText;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.explorer.ExplorationRequest;
import dev.lintrace.explorer.ExplorationTask;
import dev.lintrace.explorer.SerializedInvariant;
import dev.lintrace.report.text.FailureText;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The options of an {@code Interleavings}, and the exploration that they ask for. */
public record ExplorationOptions(
    Class<?> type,
    List<Map.Entry<Option, String>> options,
    List<SerializedInvariant> invariants,
    long maxExecutions,
    Duration timeout) {

  /** Those that take a text. Of several models or schedules, the last counts. */
  public enum Option {
    CLIENT,
    SETUP,
    MODEL,
    ONE_THREAD,
    REPLAY
  }

  public ExplorationOptions(Class<?> type) {
    this(type, List.of(), List.of(), Long.MAX_VALUE, Duration.ofSeconds(60));
  }

  public ExplorationOptions plus(Option option, String value) {
    return new ExplorationOptions(
        type, append(options, Map.entry(option, value)), invariants, maxExecutions, timeout);
  }

  public <T> ExplorationOptions checking(String name, SerializableInvariant<T> condition) {
    require(!name.isBlank(), "an invariant needs a name");
    require(
        invariants.stream().noneMatch(other -> other.name().equals(name)),
        "two invariants are named \"" + name + "\"");
    SerializedInvariant added = new SerializedInvariant(name, condition.serialized(name));
    return new ExplorationOptions(type, options, append(invariants, added), maxExecutions, timeout);
  }

  public ExplorationOptions within(long executions) {
    require(executions > 0, "maxExecutions must be positive, not " + executions);
    return new ExplorationOptions(type, options, invariants, executions, timeout);
  }

  public ExplorationOptions within(Duration time) {
    require(time.compareTo(Duration.ZERO) > 0, "the timeout must be positive, not " + time);
    return new ExplorationOptions(type, options, invariants, maxExecutions, time);
  }

  /** The test's own loader has the invariants, and that of the explored class may not. */
  public void explore(Class<?> test) {
    CheckResult result;
    try {
      result = ExplorationTask.explore(request(TestClassPath.of(test, type)));
    } catch (BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    result.warnings().forEach(line -> System.err.println("lintrace: " + PrintableText.of(line)));
    if (result.verdict() != Verdict.OK) {
      throw new AssertionError(FailureText.ofExplored(result));
    }
  }

  private ExplorationRequest request(List<Path> classPath) {
    List<String> schedules = values(Option.REPLAY);
    boolean replays = !schedules.isEmpty();
    return new ExplorationRequest(
        type.getName(),
        replays
            ? new ExplorationRequest.Clients(List.of(), List.of(), List.of())
            : new ExplorationRequest.Clients(
                values(Option.CLIENT), values(Option.SETUP), values(Option.ONE_THREAD)),
        invariants,
        new ExplorationRequest.Scope(
            null, replays ? schedules.get(schedules.size() - 1) : null, maxExecutions),
        CheckOptions.DEFAULTS
            .withModels(values(Option.MODEL))
            .withTimeout(timeout)
            .withClassPath(classPath));
  }

  private List<String> values(Option option) {
    return options.stream().filter(one -> one.getKey() == option).map(Map.Entry::getValue).toList();
  }

  private static <E> List<E> append(List<E> list, E last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  private static void require(boolean met, String complaint) {
    if (!met) {
      throw new IllegalArgumentException(complaint);
    }
  }
}
