package dev.lintrace.checker.spec.keyed;

import dev.lintrace.checker.spec.CommonCalls;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.Sentinel;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.StepRole;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Values;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A set: each element is a key, which is present or not. */
public final class SetModel extends KeyedModel {

  /** Finds the element present, absent or (null) either way, and leaves it present or not. */
  record Membership(@Nullable Object key, @Nullable Boolean before, boolean after)
      implements Step.OnKey<KeyedState> {
    @Override
    public void apply(KeyedState state, Consumer<KeyedState> next) {
      Object held = state.get(key);
      if (before == null || held == Sentinel.UNKNOWN || before == (held != Sentinel.ABSENT)) {
        next.accept(state.with(key, after ? Sentinel.SOME : Sentinel.ABSENT));
      }
    }

    @Override
    public StepRole role() {
      return new StepRole.Presence(before, after);
    }

    @Override
    public @Nullable List<@Nullable Object> contents(KeyedState state) {
      Object held = state.get(key);
      return held == Sentinel.UNKNOWN ? null : held == Sentinel.ABSENT ? List.of() : elements();
    }

    @Override
    public boolean onlyReads() {
      return before != null && before == after;
    }
  }

  public SetModel(ModelContext context) {
    super(context, false);
  }

  @Override
  public KeyedState stateOf(@Nullable Object contents) {
    String expected = "a list of the elements";
    if (contents instanceof List<?> elements) {
      return stateOfAll(elements, expected);
    }
    throw new IllegalArgumentException(expected);
  }

  @Override
  public Semantics<KeyedState> semantics(Operation call) {
    boolean unanswered =
        call.name().equals("contains") && CommonCalls.result(call) == Sentinel.UNKNOWN;
    return unanswered && !CommonCalls.threw(call) ? Semantics.noEffect() : super.semantics(call);
  }

  @Override
  @Nullable Step<KeyedState> stepOnKey(Operation call) {
    if (call.args().size() != 1 || !CommonCalls.answersYesOrNo(call)) {
      return null;
    }
    Boolean answer = CommonCalls.result(call) instanceof Boolean known ? known : null;
    return switch (call.name()) {
      case "add" -> new Membership(call.arg(0), answer == null ? null : !answer, true);
      case "remove" -> new Membership(call.arg(0), answer, false);
      case "contains" -> new Membership(call.arg(0), answer, Boolean.TRUE.equals(answer));
      default -> null;
    };
  }

  @Override
  KeyedState.Entry entryOf(@Nullable Object element) {
    return new KeyedState.Entry(element, Sentinel.SOME);
  }

  @Override
  String show(KeyedState.Entry entry) {
    return (entry.held() == Sentinel.ABSENT ? "no " : "") + Values.show(entry.key());
  }
}
