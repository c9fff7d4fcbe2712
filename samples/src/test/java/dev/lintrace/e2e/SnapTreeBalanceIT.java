package dev.lintrace.e2e;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lintrace.checker.check.CheckOptions;
import dev.lintrace.checker.report.ReportFormat;
import dev.lintrace.e2e.trees.Shape;
import dev.lintrace.explorer.Exploring;
import dev.lintrace.explorer.request.Request;
import dev.lintrace.junit.internal.Condition;
import edu.stanford.ppl.concurrent.SnapTreeMap;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Two removals from the AVL trees of eight keys, on SnapTree 0.1. */
class SnapTreeBalanceIT {
  private static final int KEYS = 8;
  private static final List<Shape> SHAPES = Shape.allBalanced(KEYS);

  @Test
  void eachSetupGivesItsShape() throws Exception {
    assertThat(SHAPES).hasSize(32).doesNotHaveDuplicates();
    for (Shape shape : SHAPES) {
      assertThat(Shape.ofSnapTree(grown(shape))).isEqualTo(shape);
    }
  }

  @Test
  void noTwoRemovalsOnOneThreadUnbalanceAny() throws Exception {
    for (Shape shape : SHAPES) {
      for (int first = 1; first <= KEYS; first++) {
        for (int second = 1; second <= KEYS; second++) {
          SnapTreeMap<Integer, Integer> map = grown(shape);
          map.remove(first);
          map.remove(second);
          assertThat(Shape.ofSnapTree(map)).matches(Shape::isBalanced);
        }
      }
    }
  }

  /** Through the internal request, since the report of a test draws only ten findings. */
  @Test
  @EnabledIfSystemProperty(named = "lintrace.sweep", matches = "true")
  void everyPairOfRemovalsFromEveryShape() throws Exception {
    List<String> clients = new ArrayList<>();
    for (int first = 1; first <= KEYS; first++) {
      for (int second = first + 1; second <= KEYS; second++) {
        clients.add("remove(%d) || remove(%d)".formatted(first, second));
      }
    }
    JsonNode report = explore(clients, SHAPES.stream().map(SnapTreeBalanceIT::setup).toList());
    System.out.println(report.get("exploration"));
    for (JsonNode finding : report.at("/inputs/0/findings")) {
      System.out.println(
          Stream.of("setup", "client", "occurrences", "explanation")
              .map(key -> finding.get(key).asText())
              .collect(joining("\t")));
    }
  }

  private static JsonNode explore(List<String> clients, List<String> setups) throws Exception {
    Condition<Object> balanced = SnapTreeBalanceIT::isBalanced;
    List<Path> classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .toList();
    Request request =
        new Request(
            SnapTreeMap.class.getName(),
            new Request.Clients(clients, setups, List.of()),
            List.of(new Request.Invariant("balanced", balanced.serialized("balanced"))),
            Request.Scope.ALL,
            new CheckOptions(List.of(), false, List.of(), null, null, classPath),
            new Request.Form(ReportFormat.JSON, false, null));
    return new ObjectMapper().readTree(Exploring.explore(request).report());
  }

  /** Throws, so that the report shows the tree. */
  private static boolean isBalanced(Object map) throws ReflectiveOperationException {
    Shape shape = Shape.ofSnapTree(map);
    if (!Shape.isBalanced(shape)) {
      throw new IllegalStateException("the tree is " + shape);
    }
    return true;
  }

  private static String setup(Shape shape) {
    return shape.keys().stream().map(key -> "put(" + key + ", " + key + ")").collect(joining("; "));
  }

  private static SnapTreeMap<Integer, Integer> grown(Shape shape) {
    SnapTreeMap<Integer, Integer> map = new SnapTreeMap<>();
    shape.keys().forEach(key -> map.put(key, key));
    return map;
  }
}
