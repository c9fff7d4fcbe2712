package dev.lintrace.checker.spec.keyed;

import dev.lintrace.checker.spec.CommonCalls;
import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.spec.PersistentList;
import dev.lintrace.checker.spec.Sentinel;
import dev.lintrace.checker.spec.Step;
import dev.lintrace.checker.spec.keyed.MapStep.Kind;
import dev.lintrace.checker.spec.keyed.MapStep.Run;
import dev.lintrace.checker.trace.history.CallbackRun;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A map, with the conditional and the computing methods of {@link Map}. */
public final class MapModel extends KeyedModel {
  public MapModel(ModelContext context) {
    super(context, true);
  }

  @Override
  public KeyedState stateOf(@Nullable Object contents) {
    String expected = "an object, a list of [key, value] pairs, or one value for every key";
    if (contents instanceof Map<?, ?> map) {
      return stateOfAll(
          map.entrySet().stream().map(e -> Arrays.asList(e.getKey(), e.getValue())).toList(),
          expected);
    }
    if (contents instanceof List<?> pairs) {
      return stateOfAll(pairs, expected);
    }
    return contents == null ? KeyedState.EMPTY : new KeyedState(PersistentList.empty(), contents);
  }

  @Override
  @Nullable Step<KeyedState> stepOnKey(Operation call) {
    Kind kind = kindOf(call);
    if (kind == null) {
      return null;
    }
    boolean conditional = kind == Kind.REPLACE_IF_EQUAL || kind == Kind.REMOVE_IF_EQUAL;
    boolean yesOrNo = conditional || kind == Kind.CONTAINS_KEY;
    if (yesOrNo ? !CommonCalls.answersYesOrNo(call) : !CommonCalls.answersWithObject(call)) {
      return null;
    }
    Object value =
        switch (kind) {
          case GET -> call.args().size() == 2 ? call.arg(1) : null;
          case PUT, PUT_IF_ABSENT, REPLACE, MERGE -> call.arg(1);
          case REPLACE_IF_EQUAL -> call.arg(2);
          default -> null;
        };
    return new MapStep(
        kind,
        call.arg(0),
        conditional ? comparable(call.arg(1)) : null,
        comparable(value),
        runs(call, kind),
        comparable(CommonCalls.result(call)));
  }

  private static @Nullable Kind kindOf(Operation call) {
    return switch (call.args().size()) {
      case 1 ->
          switch (call.name()) {
            case "get" -> Kind.GET;
            case "containsKey" -> Kind.CONTAINS_KEY;
            case "remove" -> Kind.REMOVE;
            default -> null;
          };
      case 2 ->
          switch (call.name()) {
            case "getOrDefault" -> Kind.GET;
            case "put" -> Kind.PUT;
            case "putIfAbsent" -> Kind.PUT_IF_ABSENT;
            case "replace" -> Kind.REPLACE;
            case "remove" -> Kind.REMOVE_IF_EQUAL;
            case "compute" -> ifFunctionIsRecorded(call, Kind.COMPUTE);
            case "computeIfAbsent" -> ifFunctionIsRecorded(call, Kind.COMPUTE_IF_ABSENT);
            case "computeIfPresent" -> ifFunctionIsRecorded(call, Kind.COMPUTE_IF_PRESENT);
            default -> null;
          };
      case 3 ->
          switch (call.name()) {
            case "replace" -> Kind.REPLACE_IF_EQUAL;
            case "merge" -> ifFunctionIsRecorded(call, Kind.MERGE);
            default -> null;
          };
      default -> null;
    };
  }

  private static @Nullable Kind ifFunctionIsRecorded(Operation call, Kind kind) {
    return CommonCalls.takes(call, "java/util/function/Function")
            || CommonCalls.takes(call, "java/util/function/BiFunction")
        ? kind
        : null;
  }

  private static List<Run> runs(Operation call, Kind kind) {
    if (kind.compareTo(Kind.COMPUTE) < 0) {
      return List.of();
    }
    if (CommonCalls.result(call) == Sentinel.UNKNOWN) {
      return List.of(Run.ANY, Run.ANY_REMOVAL);
    }
    List<Run> runs = new ArrayList<>();
    for (CallbackRun run : call.callbacks()) {
      if (run.outcome() instanceof Outcome.Returned returned) {
        Object old =
            switch (kind) {
              case COMPUTE_IF_ABSENT -> null;
              case MERGE -> run.args().get(0);
              default -> run.args().get(1);
            };
        runs.add(new Run(comparable(old), comparable(returned.value())));
      }
    }
    return runs;
  }

  /** The value, or a sentinel if its id does not tell what it equals. */
  private static @Nullable Object comparable(@Nullable Object value) {
    return CommonCalls.hasInexactId(value) ? Sentinel.INEXACT : value;
  }

  @Override
  KeyedState.@Nullable Entry entryOf(@Nullable Object element) {
    return element instanceof List<?> pair && pair.size() == 2
        ? new KeyedState.Entry(
            pair.get(0), CommonCalls.hasInexactId(pair.get(1)) ? Sentinel.SOME : pair.get(1))
        : null;
  }

  @Override
  String show(KeyedState.Entry entry) {
    String key = Values.show(entry.key());
    if (entry.held() == Sentinel.ABSENT) {
      return "no " + key;
    }
    return key + "=" + (entry.held() instanceof Sentinel ? "?" : Values.show(entry.held()));
  }
}
