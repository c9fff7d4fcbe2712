package dev.lintrace.checker.spec.keyed;

import dev.lintrace.checker.spec.Calls;
import dev.lintrace.checker.spec.Marker;
import dev.lintrace.checker.spec.Meaning;
import dev.lintrace.checker.spec.Role;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.Usage;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Values;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A set: each element is a key, which is present or not. */
public final class SetModel extends KeyedModel {

  /** Finds the element present, absent or (null) either way, and leaves it present or not. */
  record Membership(@Nullable Object key, @Nullable Boolean before, boolean after)
      implements Step<Slots> {
    @Override
    public void apply(Slots slots, Consumer<Slots> next) {
      Object held = slots.get(key);
      if (before == null || held == Marker.UNKNOWN || before == (held != Marker.ABSENT)) {
        next.accept(slots.with(key, after ? Marker.SOME : Marker.ABSENT));
      }
    }

    @Override
    public Role role() {
      return new Role.Presence(before, after);
    }

    @Override
    public @Nullable List<@Nullable Object> contents(Slots slots) {
      Object held = slots.get(key);
      return held == Marker.UNKNOWN ? null : held == Marker.ABSENT ? List.of() : elements();
    }

    @Override
    public boolean onlyReads() {
      return before != null && before == after;
    }

    @Override
    public List<@Nullable Object> elements() {
      return Collections.singletonList(key);
    }
  }

  public SetModel(Usage usage) {
    super(usage, false);
  }

  @Override
  public Slots holding(@Nullable Object contents) {
    String expected = "a list of the elements";
    if (contents instanceof List<?> elements) {
      return holdingAll(elements, expected);
    }
    throw new IllegalArgumentException(expected);
  }

  @Override
  public Meaning<Slots> meaning(Operation call) {
    boolean unanswered = call.name().equals("contains") && Calls.result(call) == Marker.UNKNOWN;
    return unanswered && !Calls.threw(call) ? Meaning.noEffect() : super.meaning(call);
  }

  @Override
  @Nullable Step<Slots> stepOnKey(Operation call) {
    if (call.args().size() != 1 || !Calls.answersYesOrNo(call)) {
      return null;
    }
    Boolean answer = Calls.result(call) instanceof Boolean known ? known : null;
    return switch (call.name()) {
      case "add" -> new Membership(call.arg(0), answer == null ? null : !answer, true);
      case "remove" -> new Membership(call.arg(0), answer, false);
      case "contains" -> new Membership(call.arg(0), answer, Boolean.TRUE.equals(answer));
      default -> null;
    };
  }

  @Override
  Slots.Entry entryOf(@Nullable Object element) {
    return new Slots.Entry(element, Marker.SOME);
  }

  @Override
  String show(Slots.Entry entry) {
    return (entry.held() == Marker.ABSENT ? "no " : "") + Values.show(entry.key());
  }
}
