package dev.lintrace.checker.spec.keyed;

import dev.lintrace.checker.spec.Model;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A store of texts that can be appended to. Each key starts as the empty text, which null is too.
 */
public final class KvModel extends StoreModel {

  /** Stands for all the texts that can no longer grow into one that was read. */
  private static final Object NEVER_READ = new Object();

  private final Predicate<String> mayBeRead;

  public KvModel() {
    this(text -> true);
  }

  private KvModel(Predicate<String> mayBeRead) {
    this.mayBeRead = mayBeRead;
  }

  /** Adds to the end of a key's text. */
  record Append(@Nullable Object key, String suffix, Predicate<String> mayBeRead)
      implements Step.OnKey<KeyedState> {
    @Override
    public void apply(KeyedState state, Consumer<KeyedState> next) {
      if (state.get(key) instanceof String text) {
        String longer = text + suffix;
        state = state.with(key, mayBeRead.test(longer) ? longer : NEVER_READ);
      }
      next.accept(state);
    }
  }

  /** Concurrent appends have as many results as orders, but few of those are ever read. */
  @Override
  public Model<KeyedState> narrowedTo(History history) {
    NavigableSet<String> read = new TreeSet<>();
    for (Operation call : history) {
      if (call.name().equals("get") && call.outcome() instanceof Outcome.Returned returned) {
        read.add(stored(returned.value()));
      }
    }
    return new KvModel(text -> Objects.toString(read.ceiling(text), "").startsWith(text));
  }

  @Override
  String stored(@Nullable Object value) {
    return value == null ? "" : value.toString();
  }

  @Override
  @Nullable Semantics<KeyedState> ownSemantics(Operation call) {
    int arity = call.args().size();
    return switch (call.name()) {
      case "get" -> arity == 1 ? read(call) : null;
      case "put" -> arity == 2 ? write(call) : null;
      case "append" ->
          arity == 2 ? Semantics.of(new Append(call.arg(0), stored(call.arg(1)), mayBeRead)) : null;
      default -> null;
    };
  }
}
