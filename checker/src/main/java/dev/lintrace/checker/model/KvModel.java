package dev.lintrace.checker.model;

import dev.lintrace.checker.history.Operation;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A store of texts that can be appended to. Each key starts as the empty text, which null is too.
 */
final class KvModel extends StoreModel {

  /** Adds to the end of a key's text. */
  record Append(@Nullable Object key, String suffix) implements Step<Slots> {
    @Override
    public void apply(Slots slots, Consumer<Slots> next) {
      next.accept(slots.get(key) instanceof String text ? slots.with(key, text + suffix) : slots);
    }

    @Override
    public List<@Nullable Object> elements() {
      return Collections.singletonList(key);
    }
  }

  @Override
  String stored(@Nullable Object value) {
    return value == null ? "" : value.toString();
  }

  @Override
  @Nullable Meaning<Slots> ownMeaning(Operation call) {
    int arity = call.args().size();
    return switch (call.name()) {
      case "get" -> arity == 1 ? read(call) : null;
      case "put" -> arity == 2 ? write(call) : null;
      case "append" -> arity == 2 ? Meaning.of(new Append(call.arg(0), stored(call.arg(1)))) : null;
      default -> null;
    };
  }
}
