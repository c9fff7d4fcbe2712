package dev.lintrace.checker.spec.keyed;

import dev.lintrace.checker.spec.CommonCalls;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.NaturalOrder;
import dev.lintrace.checker.spec.Semantics;
import dev.lintrace.checker.spec.Semantics.Trust;
import dev.lintrace.checker.spec.Sentinel;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.keyed.MapStep.Kind;
import dev.lintrace.checker.trace.history.MapEntryResults;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the calls by which sorted maps and sets find a key from its place in their order. */
record NavigationCalls(ModelContext context, boolean isMap) {
  private static final Pattern NAME =
      Pattern.compile(
          "(?:(?<floor>floor|lower)|(?<ceiling>ceiling|higher)|first|last"
              + "|(?:get|(?<poll>poll|remove))(?:First|Last))(?:Key|(?<entry>Entry))?");

  /** Null if the call is not of this kind. */
  @Nullable Semantics<KeyedState> semantics(Operation call) {
    Matcher name = NAME.matcher(call.name());
    boolean sorted = context.type() == null || context.isSorted();
    if (!sorted || !name.matches() || !CommonCalls.answersWithObject(call)) {
      return null;
    }
    boolean bounded = name.group("floor") != null || name.group("ceiling") != null;
    boolean isEntry = name.group("entry") != null;
    if (call.args().size() != (bounded ? 1 : 0) || (isEntry && !isMap)) {
      return null;
    }
    if (call.outcome() instanceof Outcome.Threw threw
        && !threw.exception().equals("java.util.NoSuchElementException")) {
      return CommonCalls.failed(call, threw);
    }
    boolean upwards = name.group("ceiling") != null || call.name().contains("irst");
    return read(call, upwards, name.group("poll") != null, isEntry);
  }

  private Semantics<KeyedState> read(
      Operation call, boolean upwards, boolean removes, boolean isEntry) {
    Object result = CommonCalls.threw(call) ? null : CommonCalls.result(call);
    Object bound = call.args().isEmpty() ? null : call.arg(0);
    if (result == null && call.args().isEmpty()) {
      return Semantics.of(new AllKeysStep.Count(0, 0));
    }
    List<?> entry = isEntry ? MapEntryResults.entryIn(result) : null;
    if (result == Sentinel.UNKNOWN || (isEntry && result != null && entry == null)) {
      return unanswered(call, upwards, removes);
    }
    Object key = entry == null ? result : entry.get(0);
    List<Step<KeyedState>> onFound = result == null ? List.of() : onFound(key, entry, removes);
    boolean ordered =
        context.naturalOrder()
            && (result == null || NaturalOrder.covers(key))
            && (call.args().isEmpty() || NaturalOrder.covers(bound));
    if (ordered) {
      boolean inclusive = call.name().startsWith("floor") || call.name().startsWith("ceiling");
      return Semantics.of(new NearestKeyStep(upwards, bound, inclusive, key, onFound));
    }
    if (NaturalOrder.covers(key)) {
      // In any order, what was found must have been there.
      Step<KeyedState> found = new NearestKeyStep.InAnyOrder(key, onFound);
      return new Semantics<>(List.of(found), Trust.FULL, NaturalOrder.NOT_RECORDED);
    }
    return removes
        ? new Semantics<>(List.of(removal(key)), Trust.NEVER_AGAIN, NaturalOrder.NOT_RECORDED)
        : Semantics.leftOut(NaturalOrder.NOT_RECORDED);
  }

  private Semantics<KeyedState> unanswered(Operation call, boolean first, boolean removes) {
    if (!removes) {
      return Semantics.leftOut("its result is not recorded");
    }
    Semantics<KeyedState> poll = Semantics.of(new NearestKeyStep.PollAny(first, call.isPending()));
    return context.naturalOrder()
        ? poll
        : poll.withTrust(Trust.NOT_DURING, NaturalOrder.NOT_RECORDED);
  }

  private List<Step<KeyedState>> onFound(
      @Nullable Object key, @Nullable List<?> entry, boolean removes) {
    if (!isMap) {
      return List.of(new SetModel.Membership(key, true, !removes));
    }
    List<Step<KeyedState>> steps = new ArrayList<>();
    steps.add(onMap(Kind.CONTAINS_KEY, key, true));
    if (entry != null) {
      steps.add(
          onMap(
              Kind.GET,
              key,
              CommonCalls.hasInexactId(entry.get(1)) ? Sentinel.INEXACT : entry.get(1)));
    }
    if (removes) {
      steps.add(removal(key));
    }
    return steps;
  }

  private Step<KeyedState> removal(@Nullable Object key) {
    return isMap
        ? onMap(Kind.REMOVE, key, Sentinel.UNKNOWN)
        : new SetModel.Membership(key, true, false);
  }

  private static Step<KeyedState> onMap(Kind kind, @Nullable Object key, @Nullable Object result) {
    return new MapStep(kind, key, null, null, List.of(), result);
  }
}
