package dev.lintrace.explorer.client;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses the stages in which clients are generated: the longer the clients, the fewer their
 * operations.
 */
final class ClientBounds {
  /**
   * A shape, and how many clients a stage of it may have.
   *
   * @param isEssential whether its narrowest stage is explored even with more clients than that
   */
  private record Shape(List<Integer> calls, int maxClients, boolean isEssential) {}

  private static final List<Shape> SHAPES =
      List.of(
          new Shape(List.of(1, 1), 2_000, true),
          new Shape(List.of(1, 2), 2_000, true),
          new Shape(List.of(2, 2), 300, false),
          new Shape(List.of(1, 3), 300, false),
          new Shape(List.of(1, 1, 1), 60, false));

  private ClientBounds() {}

  /** Smallest first. A stage repeats the clients of the earlier ones that it covers. */
  static List<BoundedClients> of(List<CallTemplate> all, List<InitialContents> starts) {
    List<CallTemplate> core = all.stream().filter(CallTemplate::isCore).toList();
    int maxKeys = all.stream().anyMatch(operation -> operation.takes(CallTemplate.KEY)) ? 2 : 1;
    List<BoundedClients> stages = new ArrayList<>();
    for (Shape shape : SHAPES) {
      boolean isNarrowest = true;
      for (int keys = 1; keys <= maxKeys; keys++) {
        for (List<CallTemplate> operations : List.of(core.isEmpty() ? all : core, all)) {
          BoundedClients stage = new BoundedClients(shape.calls, operations, keys, starts);
          boolean isWanted =
              (isNarrowest && shape.isEssential) || stage.estimatedClients() <= shape.maxClients;
          if (isWanted && !stages.contains(stage)) {
            stages.add(stage);
          }
          isNarrowest = false;
        }
      }
    }
    stages.sort(Comparator.comparing(BoundedClients::size).thenComparing(BoundedClients::keys));
    return stages;
  }

  /** Such as {@code 1+1, 1+2 calls of add, remove on two keys; 2+2 calls of add on one key}. */
  static String describe(List<BoundedClients> stages) {
    Map<String, List<String>> shapes = new LinkedHashMap<>();
    for (BoundedClients stage : stages) {
      if (stages.stream().noneMatch(other -> !other.equals(stage) && other.covers(stage))) {
        shapes
            .computeIfAbsent(stage.operationsText(), k -> new ArrayList<>())
            .add(stage.shapeText());
      }
    }
    return shapes.entrySet().stream()
        .map(entry -> String.join(", ", entry.getValue()) + " calls of " + entry.getKey())
        .collect(joining("; "));
  }
}
