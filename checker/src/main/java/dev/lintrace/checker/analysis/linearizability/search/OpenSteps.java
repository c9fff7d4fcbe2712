package dev.lintrace.checker.analysis.linearizability.search;

import dev.lintrace.checker.analysis.linearizability.search.Metastate.Configuration;
import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.spec.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A window: the steps that are open when the first of them returns, and what they can do to a
 * configuration. Both searches put a step off until its call returns, so they go from window to
 * window. Windows link only forward, so those that a search has left behind take no memory.
 */
public final class OpenSteps<S> {

  /** A step whose call has begun and not returned. */
  private static final class Open<S> {
    final TimedStep<S> step;

    final @Nullable Object key;
    final int slot;

    /** The same for open steps that are interchangeable but for their ends. */
    final int kind;

    final boolean reads;

    /** Reads and optional steps have their bit in {@code spent}; it is set while a read is due. */
    final boolean inSpent;

    Open(TimedStep<S> step, int slot, int kind) {
      this.step = step;
      this.slot = slot;
      this.kind = kind;
      key = step.transition().key();
      reads = step.transition().onlyReads() && !step.optional();
      inSpent = reads || step.optional();
    }

    boolean isDueIn(Configuration<S> configuration) {
      return (inSpent ? configuration.spent() : configuration.done()).has(slot) == reads;
    }

    /** The configuration in the given state, with this step's bit flipped. */
    Configuration<S> flippedIn(Configuration<S> configuration, S state) {
      return inSpent
          ? new Configuration<>(state, configuration.done(), configuration.spent().flip(slot))
          : new Configuration<>(state, configuration.done().flip(slot), configuration.spent());
    }
  }

  private final List<TimedStep<S>> steps;
  private final WorkMeter meter;
  private final int begun;
  private final int required;

  /** The first {@link #width} are in use. */
  private Open<S>[] openByEnd;

  private int width;
  private SlotSet newReads = SlotSet.NONE;
  private @Nullable OpenSteps<S> next;

  private OpenSteps(
      List<TimedStep<S>> steps,
      WorkMeter meter,
      Open<S>[] open,
      int width,
      int begun,
      int required) {
    this.steps = steps;
    this.meter = meter;
    this.openByEnd = open;
    this.width = width;
    this.required = required;
    while (required > 0
        && begun < steps.size()
        && (this.width == 0 || steps.get(begun).start() <= returning().end())) {
      begin(steps.get(begun++));
    }
    this.begun = begun;
  }

  static <S> OpenSteps<S> first(Subhistory<S> subhistory, WorkMeter meter) {
    int required = 0;
    for (TimedStep<S> step : subhistory.steps()) {
      required += step.optional() ? 0 : 1;
    }
    return new OpenSteps<>(subhistory.steps(), meter, newArray(2), 0, 0, required);
  }

  OpenSteps<S> next() {
    if (next == null) {
      Open<S>[] rest = newArray(width + 1);
      System.arraycopy(openByEnd, 1, rest, 0, width - 1);
      int stillRequired = required - (returning().optional() ? 0 : 1);
      next = new OpenSteps<>(steps, meter, rest, width - 1, begun, stillRequired);
    }
    return next;
  }

  /** Whether every step that must happen has returned. Such a window has no other use. */
  boolean isPastTheEnd() {
    return required <= 0;
  }

  TimedStep<S> returning() {
    return openByEnd[0].step;
  }

  /** How many steps have returned before this window. */
  int index() {
    return begun - width;
  }

  List<TimedStep<S>> steps() {
    return Arrays.stream(openByEnd, 0, width).map(open -> open.step).toList();
  }

  boolean hasNewReads() {
    return !newReads.equals(SlotSet.NONE);
  }

  int width() {
    return width;
  }

  /** A configuration from the window before, as it stands in this one. */
  Configuration<S> enter(Configuration<S> configuration) {
    if (!hasNewReads()) {
      return configuration;
    }
    SlotSet spent = configuration.spent().union(newReads);
    return withReadsPlaced(new Configuration<>(configuration.state(), configuration.done(), spent));
  }

  /** The configuration after the return, or null if the returning step has yet to happen. */
  @Nullable Configuration<S> leave(Configuration<S> configuration) {
    Open<S> returning = openByEnd[0];
    if (returning.isDueIn(configuration)) {
      return returning.step.optional() ? configuration : null;
    }
    // The slot is handed on with its bit clear.
    return returning.reads
        ? configuration
        : returning.flippedIn(configuration, configuration.state());
  }

  /**
   * What each step that is due leads to, in the order of their returns, unless the returning step
   * has happened. Of interchangeable steps, only the one that returns first is tried.
   */
  List<Configuration<S>> extensions(Configuration<S> configuration) {
    if (!openByEnd[0].isDueIn(configuration)) {
      return List.of();
    }
    List<Configuration<S>> reached = new ArrayList<>();
    Object key = conflictingKey();
    BitSet tried = new BitSet();
    for (int i = 0; i < width; i++) {
      Open<S> open = openByEnd[i];
      boolean conflicts = key == Step.WHOLE || Objects.equals(key, open.key);
      if (conflicts && open.isDueIn(configuration) && !tried.get(open.kind)) {
        tried.set(open.kind);
        for (S state : successors(configuration.state(), open)) {
          reached.add(withReadsPlaced(open.flippedIn(configuration, state)));
        }
      }
    }
    return reached;
  }

  /** Steps on other keys can as well come later, unless an open step concerns all keys. */
  private @Nullable Object conflictingKey() {
    for (int i = 0; i < width; i++) {
      if (openByEnd[i].key == Step.WHOLE) {
        return Step.WHOLE;
      }
    }
    return openByEnd[0].key;
  }

  /** Opens a step. It must begin no earlier than the others, and before the first returns. */
  void begin(TimedStep<S> step) {
    boolean[] slots = new boolean[width + 1];
    boolean[] kinds = new boolean[width + 1];
    int kind = -1;
    int place = 0;
    for (int i = 0; i < width; i++) {
      meter.step();
      Open<S> other = openByEnd[i];
      take(slots, other.slot);
      take(kinds, other.kind);
      place += other.step.end() <= step.end() ? 1 : 0;
      if (kind < 0
          && other.step.optional() == step.optional()
          && other.step.transition().equals(step.transition())) {
        kind = other.kind;
      }
    }
    Open<S> open = new Open<>(step, firstFree(slots), kind < 0 ? firstFree(kinds) : kind);
    if (open.reads) {
      newReads = newReads.flip(open.slot);
    }
    if (width == openByEnd.length) {
      openByEnd = Arrays.copyOf(openByEnd, 2 * width);
    }
    System.arraycopy(openByEnd, place, openByEnd, place + 1, width++ - place);
    openByEnd[place] = open;
  }

  /** A number beyond the array does not matter: one within it is free in any case. */
  private static void take(boolean[] taken, int number) {
    if (number < taken.length) {
      taken[number] = true;
    }
  }

  private static int firstFree(boolean[] taken) {
    int number = 0;
    while (taken[number]) {
      number++;
    }
    return number;
  }

  /** A read that the state allows as it is loses nothing by happening at once. */
  private Configuration<S> withReadsPlaced(Configuration<S> configuration) {
    for (int i = 0; i < width; i++) {
      Open<S> open = openByEnd[i];
      if (open.reads
          && open.isDueIn(configuration)
          && successors(configuration.state(), open).contains(configuration.state())) {
        configuration = open.flippedIn(configuration, configuration.state());
      }
    }
    return configuration;
  }

  private List<S> successors(S state, Open<S> open) {
    meter.step();
    return open.step.successors(state);
  }

  @SuppressWarnings("unchecked") // It holds nothing yet.
  private static <S> Open<S>[] newArray(int length) {
    return (Open<S>[]) new Open<?>[length];
  }
}
