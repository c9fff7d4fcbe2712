package dev.lintrace.checker.spec.keyed;

import dev.lintrace.checker.spec.CommonCalls;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Registers by key, read and written singly or in Jepsen's transactions. Each starts as null. */
public final class MultiRegisterModel extends StoreModel {

  /** Makes the accesses one after the other, all at one instant. */
  record Transaction(List<Access> accesses) implements Step<KeyedState> {
    @Override
    public void apply(KeyedState state, Consumer<KeyedState> next) {
      for (Access access : accesses) {
        if (!access.isPossibleIn(state)) {
          return;
        }
        state = state.with(access.key(), access.value());
      }
      next.accept(state);
    }

    @Override
    public boolean onlyReads() {
      return accesses.stream().allMatch(Access::onlyReads);
    }

    @Override
    public List<@Nullable Object> elements() {
      List<@Nullable Object> keys = new ArrayList<>();
      accesses.forEach(access -> keys.add(access.key()));
      return keys;
    }
  }

  @Override
  @Nullable Object stored(@Nullable Object value) {
    return value;
  }

  /** A class's registers may start as null, as zero, or as anything else. */
  @Override
  public KeyedState constructed(ObjectOrigin.Constructed made) {
    return anything();
  }

  @Override
  @Nullable Semantics<KeyedState> ownSemantics(Operation call) {
    int arity = call.args().size();
    return switch (call.name()) {
      case "read", "get" -> arity == 1 ? read(call) : null;
      case "write", "set" -> arity == 2 ? write(call) : null;
      case "txn" -> transaction(call);
      default -> null;
    };
  }

  private static @Nullable Semantics<KeyedState> transaction(Operation call) {
    if (Boolean.FALSE.equals(CommonCalls.result(call))) {
      return Semantics.noEffect();
    }
    List<?> parts =
        CommonCalls.result(call) instanceof List<?> answered ? answered : requested(call);
    List<Access> accesses = new ArrayList<>();
    for (Object part : parts) {
      if (!(part instanceof List<?> words) || words.size() != 3) {
        return null;
      }
      boolean writes = "write".equals(words.get(0)) || "w".equals(words.get(0));
      if (!writes && !"read".equals(words.get(0)) && !"r".equals(words.get(0))) {
        return null;
      }
      if (writes || (words.get(2) != null && !call.isPending())) {
        accesses.add(new Access(words.get(1), words.get(2), writes));
      }
    }
    return switch (accesses.size()) {
      case 0 -> Semantics.noEffect();
      case 1 -> Semantics.of(accesses.get(0));
      default -> Semantics.of(new Transaction(accesses));
    };
  }

  /** The parts come as one list, or as an argument each. */
  private static List<?> requested(Operation call) {
    return call.args().size() == 1
            && call.arg(0) instanceof List<?> parts
            && (parts.isEmpty() || parts.get(0) instanceof List)
        ? parts
        : call.args();
  }
}
