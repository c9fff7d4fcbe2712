package dev.lintrace.checker.spec;

import dev.lintrace.checker.trace.history.Operation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A second guess at {@code removeIf}, {@code removeAll} and {@code retainAll}, whose argument the
 * trace lacks: one that returned true took out some of the elements. It is costly, and tries only
 * so many choices, so it can prove an object linearizable but never show a violation.
 */
public record BulkRemovalModel<S>(Model<S> base) implements Model<S> {
  private static final Set<String> METHODS = Set.of("removeIf", "removeAll", "retainAll");
  private static final int MOST_CHOICES = 256;

  private record RemoveSome<S>(Model<S> model) implements Step<S> {
    @Override
    public void apply(S state, Consumer<S> next) {
      Set<S> seen = new HashSet<>();
      Deque<S> open = new ArrayDeque<>(List.of(state));
      while (!open.isEmpty() && seen.size() < MOST_CHOICES) {
        for (S smaller : model.withOneLess(open.remove())) {
          if (seen.add(smaller)) {
            open.add(smaller);
            next.accept(smaller);
          }
        }
      }
    }
  }

  public static boolean concerns(Operation call) {
    return METHODS.contains(call.name()) && Boolean.TRUE.equals(CommonCalls.result(call));
  }

  @Override
  public Semantics<S> semantics(Operation call) {
    return concerns(call)
        ? new Semantics<>(
            List.of(new RemoveSome<>(base)), Semantics.Trust.NOT_DURING, CommonCalls.BULK)
        : base.semantics(call);
  }

  @Override
  public S empty() {
    return base.empty();
  }

  @Override
  public S stateOf(@Nullable Object contents) {
    return base.stateOf(contents);
  }

  @Override
  public @Nullable S anything() {
    return base.anything();
  }

  @Override
  public String show(S state) {
    return base.show(state);
  }
}
