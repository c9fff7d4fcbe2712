package dev.lintrace.checker.spec.sequence;

import dev.lintrace.checker.spec.CommonCalls;
import dev.lintrace.checker.spec.PersistentList;
import dev.lintrace.checker.spec.Sentinel;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.StepRole;
import dev.lintrace.checker.trace.history.OpaqueValue;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The steps of queues, stacks and deques, on a sequence that may hold one {@link Sentinel#GAP}. */
sealed interface SequenceStep extends Step<PersistentList<@Nullable Object>> {

  @Override
  default @Nullable List<@Nullable Object> contents(PersistentList<@Nullable Object> sequence) {
    List<@Nullable Object> held = sequence.toList();
    return held.contains(Sentinel.GAP) ? null : held;
  }

  /** One end of the sequence. */
  enum End {
    FIRST,
    LAST;

    StepRole role(StepRole.Action action, @Nullable Object value) {
      return new StepRole.AtEnd(action, this == FIRST, value);
    }

    int index(PersistentList<?> sequence) {
      return this == FIRST ? 0 : sequence.size() - 1;
    }

    /** The place between elements at which this end grows. */
    int edge(PersistentList<?> sequence) {
      return this == FIRST ? 0 : sequence.size();
    }
  }

  /** Adds the values one after the other. */
  record Add(End end, List<@Nullable Object> elements) implements SequenceStep {
    @Override
    public @Nullable StepRole role() {
      return elements.size() == 1 ? end.role(StepRole.Action.ADD, elements.get(0)) : null;
    }

    @Override
    public void apply(
        PersistentList<@Nullable Object> sequence,
        Consumer<PersistentList<@Nullable Object>> next) {
      for (Object value : elements) {
        sequence = sequence.insert(end.edge(sequence), value);
      }
      next.accept(sequence);
    }
  }

  /** Removes this value from an end; {@link Sentinel#SOME} is any value. */
  record Take(End end, Object value) implements SequenceStep {
    @Override
    public @Nullable StepRole role() {
      return value == Sentinel.SOME ? null : end.role(StepRole.Action.TAKE, value);
    }

    @Override
    public void apply(
        PersistentList<@Nullable Object> sequence,
        Consumer<PersistentList<@Nullable Object>> next) {
      if (sequence.isEmpty()) {
        return;
      }
      Object found = sequence.get(end.index(sequence));
      if (found == Sentinel.GAP) {
        next.accept(sequence);
        apply(sequence.remove(end.index(sequence)), next);
      } else if (value == Sentinel.SOME || value.equals(found)) {
        next.accept(sequence.remove(end.index(sequence)));
      }
    }

    @Override
    public @Nullable List<@Nullable Object> elements() {
      return value == Sentinel.SOME ? null : Collections.singletonList(value);
    }
  }

  /** Removes whatever is at an end, if anything is: a poll whose result is not known. */
  record TakeAny(End end, boolean pending) implements SequenceStep {
    @Override
    public @Nullable StepRole role() {
      return end.role(StepRole.Action.TAKE_ANY, null);
    }

    @Override
    public void apply(
        PersistentList<@Nullable Object> sequence,
        Consumer<PersistentList<@Nullable Object>> next) {
      if (sequence.isEmpty()) {
        next.accept(sequence);
      } else {
        new Take(end, Sentinel.SOME).apply(sequence, next);
      }
    }

    /** A pending poll that took a dropped element can be said not to have happened. */
    @Override
    public @Nullable List<@Nullable Object> elements() {
      return pending ? List.of() : null;
    }
  }

  /** Removes this many elements from an end at once. */
  record TakeMany(End end, int count) implements SequenceStep {
    @Override
    public void apply(
        PersistentList<@Nullable Object> sequence,
        Consumer<PersistentList<@Nullable Object>> next) {
      boolean passedGap = false;
      for (int left = count; left > 0; left--) {
        if (!sequence.isEmpty() && sequence.get(end.index(sequence)) == Sentinel.GAP) {
          sequence = sequence.remove(end.index(sequence));
          passedGap = true;
          next.accept(sequence.insert(end.edge(sequence), Sentinel.GAP));
        }
        if (sequence.isEmpty()) {
          return;
        }
        sequence = sequence.remove(end.index(sequence));
        if (passedGap || left == 1) {
          next.accept(sequence);
        }
      }
    }
  }

  /** Sees this value at an end. */
  record Peek(End end, Object value)
      implements SequenceStep,
          Observer<PersistentList<@Nullable Object>>,
          OnValue<PersistentList<@Nullable Object>> {
    @Override
    public @Nullable StepRole role() {
      return end.role(StepRole.Action.PEEK, value);
    }

    @Override
    public void apply(
        PersistentList<@Nullable Object> sequence,
        Consumer<PersistentList<@Nullable Object>> next) {
      if (sequence.isEmpty()) {
        return;
      }
      Object found = sequence.get(end.index(sequence));
      if (found == Sentinel.GAP) {
        next.accept(sequence.insert(end.edge(sequence), value));
        apply(sequence.remove(end.index(sequence)), next);
      } else if (value.equals(found)) {
        next.accept(sequence);
      }
    }
  }

  /** Sees that the size lies in a range. */
  record Count(int least, int most)
      implements SequenceStep, Observer<PersistentList<@Nullable Object>> {
    static final Count NONE = new Count(0, 0);
    static final Count AT_LEAST_ONE = new Count(1, Integer.MAX_VALUE);

    @Override
    public @Nullable StepRole role() {
      return equals(NONE)
          ? StepRole.Emptiness.EMPTY
          : equals(AT_LEAST_ONE) ? StepRole.Emptiness.NOT_EMPTY : null;
    }

    @Override
    public void apply(
        PersistentList<@Nullable Object> sequence,
        Consumer<PersistentList<@Nullable Object>> next) {
      if (least <= sequence.size() && sequence.size() <= most) {
        next.accept(sequence);
      } else if (most == 0) {
        if (sequence.size() == 1 && sequence.get(0) == Sentinel.GAP) {
          next.accept(PersistentList.empty());
        }
      } else if (sequence.size() - 1 <= most && sequence.toList().contains(Sentinel.GAP)) {
        next.accept(sequence);
      }
    }

    @Override
    public @Nullable List<@Nullable Object> elements() {
      return least == 0 ? List.of() : null;
    }
  }

  /** Sees that a value is somewhere, or nowhere. */
  record Contains(@Nullable Object value, boolean found)
      implements SequenceStep,
          Observer<PersistentList<@Nullable Object>>,
          OnValue<PersistentList<@Nullable Object>> {
    @Override
    public void apply(
        PersistentList<@Nullable Object> sequence,
        Consumer<PersistentList<@Nullable Object>> next) {
      List<@Nullable Object> held = sequence.toList();
      if (held.contains(value) ? found : !found || held.contains(Sentinel.GAP)) {
        next.accept(sequence);
      }
    }
  }

  /**
   * Removes the occurrence of a value that is nearest to an end. If the value is known only by its
   * identity, any object before it may be equal to it, and have been removed instead.
   */
  record Remove(End from, @Nullable Object value, boolean mayMiss) implements SequenceStep {
    @Override
    public void apply(
        PersistentList<@Nullable Object> sequence,
        Consumer<PersistentList<@Nullable Object>> next) {
      for (int i = 0; i < sequence.size(); i++) {
        int index = from == End.FIRST ? i : sequence.size() - 1 - i;
        Object found = sequence.get(index);
        if (Objects.equals(found, value)) {
          next.accept(sequence.remove(index));
          return;
        }
        if (found == Sentinel.GAP) {
          next.accept(sequence);
        } else if (found instanceof OpaqueValue && CommonCalls.hasInexactId(value)) {
          next.accept(sequence.remove(index));
        }
      }
      if (mayMiss) {
        next.accept(sequence);
      }
    }

    @Override
    public @Nullable List<@Nullable Object> elements() {
      return CommonCalls.hasInexactId(value) ? null : Collections.singletonList(value);
    }
  }
}
