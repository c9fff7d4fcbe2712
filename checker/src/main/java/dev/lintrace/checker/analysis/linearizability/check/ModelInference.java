package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.builtin.Models;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Values;
import dev.lintrace.checker.trace.historyfile.ModelResolver;
import dev.lintrace.checker.trace.text.MalformedTextException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the model that a file's operations point to, and refuses calls that a model lacks. */
public final class ModelInference implements ModelResolver {
  /**
   * Each model's own operations, with their numbers of arguments. Models take more names than
   * these, so that they fit Java classes: a stack takes offer and poll, but they suggest none.
   */
  private static final Map<String, Set<String>> OWN_OPERATIONS =
      """
      queue offer/1 poll/0 peek/0 enqueue/1 dequeue/0
      priority-queue offer/1 poll/0 peek/0 changeKey/2
      stack push/1 pop/0 peek/0
      deque offerFirst/1 offerLast/1 pollFirst/0 pollLast/0 peekFirst/0 peekLast/0
      set add/1 remove/1 contains/1
      bag add/1 remove/1 contains/1
      map put/2 get/1 remove/1 remove/2 putIfAbsent/2 replace/2 replace/3 containsKey/1
      kv put/2 get/1 append/2
      register write/1 read/0 cas/2
      multi-register write/2 read/1 txn/1
      counter add/1 read/0
      mutex acquire/0 release/0 lock/0 unlock/0 tryLock/0
      snapshot update/2 scan/0
      quorum-tree add/3 commit/1
      quorum-log add/3 commit/1
      """
          .lines()
          .map(line -> line.split(" ", 2))
          .collect(Collectors.toMap(row -> row[0], row -> Set.of(row[1].split(" "))));

  private final Predicate<Method> ignored;

  public ModelInference(Predicate<Method> ignored) {
    this.ignored = ignored;
  }

  @Override
  public boolean isBuiltIn(String model) {
    return !model.equals("self") && Models.names().contains(model);
  }

  @Override
  public @Nullable String expectedInstead(String model, @Nullable Object contents) {
    try {
      if (isBuiltIn(model)) {
        model(model).stateOf(contents);
      }
      return null;
    } catch (IllegalArgumentException unsuitable) {
      return unsuitable.getMessage();
    }
  }

  private static Model<?> model(String name) {
    return Models.named(name, new ModelContext(null, false));
  }

  @Override
  public String infer(List<Example> examples, Path file) throws BadInputException {
    List<String> all = Models.names().stream().filter(this::isBuiltIn).toList();
    List<String> fitting =
        all.stream().filter(name -> firstUnsupported(name, examples) == null).toList();
    List<String> container = fitting.isEmpty() ? all : fitting;
    long most = container.stream().mapToLong(name -> owned(name, examples)).max().orElse(0);
    List<String> candidates =
        container.stream().filter(name -> owned(name, examples) == most).toList();
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    Example unsupported = firstUnsupported(candidates.get(0), examples);
    String cause =
        unsupported == null
            ? "the operations fit more than one model"
            : "line %d: no model fits the operations, such as %s"
                .formatted(unsupported.line(), show(unsupported.call()));
    throw new BadInputException(
        file + ": " + cause + "; choose with --model from " + String.join(", ", candidates));
  }

  @Override
  public void verify(String model, List<Example> examples) throws MalformedTextException {
    Example unsupported = isBuiltIn(model) ? firstUnsupported(model, examples) : null;
    if (unsupported != null) {
      throw new MalformedTextException(
          unsupported.line(),
          "the %s model has no operation like %s; see --model and --ignore"
              .formatted(model, show(unsupported.call())));
    }
  }

  private @Nullable Example firstUnsupported(String name, List<Example> examples) {
    Model<?> model = model(name);
    for (Example example : examples) {
      Operation call = example.call();
      // An exception that the model cannot explain is the object's doing, not the file's.
      Operation asked = call.outcome() instanceof Outcome.Threw ? call.unfinished() : call;
      if (!ignored.test(call.method()) && model.semantics(asked).trust() == Semantics.Trust.NONE) {
        return example;
      }
    }
    return null;
  }

  private static long owned(String model, List<Example> examples) {
    return examples.stream()
        .map(example -> example.call().name() + "/" + example.call().args().size())
        .distinct()
        .filter(OWN_OPERATIONS.getOrDefault(model, Set.of())::contains)
        .count();
  }

  private static String show(Operation call) {
    String args = call.args().stream().map(Values::show).collect(Collectors.joining(", "));
    String result =
        call.outcome() instanceof Outcome.Returned it ? " -> " + Values.show(it.value()) : "";
    return MalformedTextException.quote(call.name() + "(" + args + ")" + result);
  }
}
