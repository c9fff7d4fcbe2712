package dev.lintrace.checker.spec.keyed;

import dev.lintrace.checker.spec.Calls;
import dev.lintrace.checker.spec.Marker;
import dev.lintrace.checker.spec.Meaning;
import dev.lintrace.checker.spec.Meaning.Trust;
import dev.lintrace.checker.spec.NaturalOrder;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.Usage;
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
final class Navigation {
  private static final Pattern NAME =
      Pattern.compile(
          "(?:(?<floor>floor|lower)|(?<ceiling>ceiling|higher)|first|last"
              + "|(?:get|(?<poll>poll|remove))(?:First|Last))(?:Key|(?<entry>Entry))?");

  private final Usage usage;
  private final boolean isMap;

  Navigation(Usage usage, boolean isMap) {
    this.usage = usage;
    this.isMap = isMap;
  }

  /** Null if the call is not of this kind. */
  @Nullable Meaning<Slots> meaning(Operation call) {
    Matcher name = NAME.matcher(call.name());
    boolean sorted = usage.type() == null || usage.isSorted();
    if (!sorted || !name.matches() || !Calls.answersWithObject(call)) {
      return null;
    }
    boolean bounded = name.group("floor") != null || name.group("ceiling") != null;
    boolean isEntry = name.group("entry") != null;
    if (call.args().size() != (bounded ? 1 : 0) || (isEntry && !isMap)) {
      return null;
    }
    if (call.outcome() instanceof Outcome.Threw threw
        && !threw.exception().equals("java.util.NoSuchElementException")) {
      return Calls.failed(call, threw);
    }
    boolean upwards = name.group("ceiling") != null || call.name().contains("irst");
    return read(call, upwards, name.group("poll") != null, isEntry);
  }

  private Meaning<Slots> read(Operation call, boolean upwards, boolean removes, boolean isEntry) {
    Object result = Calls.threw(call) ? null : Calls.result(call);
    Object bound = call.args().isEmpty() ? null : call.arg(0);
    if (result == null && call.args().isEmpty()) {
      return Meaning.of(new SlotsStep.Count(0, 0));
    }
    List<?> entry = isEntry ? MapEntryResults.entryIn(result) : null;
    if (result == Marker.UNKNOWN || (isEntry && result != null && entry == null)) {
      return unanswered(call, upwards, removes);
    }
    Object key = entry == null ? result : entry.get(0);
    List<Step<Slots>> onFound = result == null ? List.of() : onFound(key, entry, removes);
    boolean ordered =
        usage.naturalOrder()
            && (result == null || NaturalOrder.covers(key))
            && (call.args().isEmpty() || NaturalOrder.covers(bound));
    if (ordered) {
      boolean inclusive = call.name().startsWith("floor") || call.name().startsWith("ceiling");
      return Meaning.of(new NearestKey(upwards, bound, inclusive, key, onFound));
    }
    if (NaturalOrder.covers(key)) {
      // In any order, what was found must have been there.
      Step<Slots> found = new NearestKey.InAnyOrder(key, onFound);
      return new Meaning<>(List.of(found), Trust.FULL, NaturalOrder.NOT_RECORDED);
    }
    return removes
        ? new Meaning<>(List.of(removal(key)), Trust.NEVER_AGAIN, NaturalOrder.NOT_RECORDED)
        : unordered();
  }

  private static Meaning<Slots> unordered() {
    return Meaning.leftOut(NaturalOrder.NOT_RECORDED);
  }

  private Meaning<Slots> unanswered(Operation call, boolean first, boolean removes) {
    if (!removes) {
      return Meaning.leftOut("its result is not recorded");
    }
    Meaning<Slots> poll = Meaning.of(new NearestKey.PollAny(first, call.isPending()));
    return usage.naturalOrder() ? poll : poll.doubted(Trust.NOT_DURING, NaturalOrder.NOT_RECORDED);
  }

  private List<Step<Slots>> onFound(
      @Nullable Object key, @Nullable List<?> entry, boolean removes) {
    if (!isMap) {
      return List.of(new SetModel.Membership(key, true, !removes));
    }
    List<Step<Slots>> steps = new ArrayList<>();
    steps.add(onMap(Kind.CONTAINS_KEY, key, true));
    if (entry != null) {
      steps.add(onMap(Kind.GET, key, Calls.isVague(entry.get(1)) ? Marker.VAGUE : entry.get(1)));
    }
    if (removes) {
      steps.add(removal(key));
    }
    return steps;
  }

  private Step<Slots> removal(@Nullable Object key) {
    return isMap
        ? onMap(Kind.REMOVE, key, Marker.UNKNOWN)
        : new SetModel.Membership(key, true, false);
  }

  private static Step<Slots> onMap(Kind kind, @Nullable Object key, @Nullable Object result) {
    return new MapStep(kind, key, null, null, List.of(), result);
  }
}
