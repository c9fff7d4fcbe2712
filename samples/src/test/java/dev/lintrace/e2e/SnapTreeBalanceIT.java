package dev.lintrace.e2e;

import static dev.lintrace.e2e.trees.RemovalSweep.KEYS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.lintrace.e2e.trees.RemovalSweep;
import dev.lintrace.e2e.trees.SnapTrees;
import dev.lintrace.e2e.trees.TreeShape;
import dev.lintrace.junit.Interleavings;
import dev.lintrace.scheduler.launch.ChildJvm;
import edu.stanford.ppl.concurrent.SnapTreeMap;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Two removals from the AVL trees of eight keys, on SnapTree 0.1. */
class SnapTreeBalanceIT {
  private static final String UNBALANCED = ".*: \\[(the tree is [(). 1-8]+(, )?)+]";
  private static final List<TreeShape> SHAPES = TreeShape.allBalanced(KEYS);

  @Test
  void eachSetupGivesItsShape() throws Exception {
    assertThat(SHAPES).hasSize(32).doesNotHaveDuplicates();
    for (TreeShape shape : SHAPES) {
      assertThat(SnapTrees.shapeOf(grown(shape))).isEqualTo(shape);
    }
  }

  @Test
  void noTwoRemovalsOnOneThreadUnbalanceAny() throws Exception {
    for (TreeShape shape : SHAPES) {
      for (int first = 1; first <= KEYS; first++) {
        for (int second = 1; second <= KEYS; second++) {
          SnapTreeMap<Integer, Integer> map = grown(shape);
          map.remove(first);
          map.remove(second);
          assertThat(SnapTrees.shapeOf(map)).matches(TreeShape::isBalanced);
        }
      }
    }
  }

  @Test
  void twoAtOnceCan() {
    TreeShape shape =
        SHAPES.stream()
            .filter(one -> one.toString().equals("((. 1 2) 3 ((. 4 5) 6 (. 7 8)))"))
            .findAny()
            .orElseThrow();
    Interleavings<?> removals =
        Interleavings.of(SnapTreeMap.class)
            .setup(SnapTrees.setup(shape))
            .client("remove(2) || remove(8)")
            .invariant("balanced", SnapTrees::isBalanced)
            .maxExecutions(1_500);
    assertThat(assertThrows(AssertionError.class, removals::explore).getMessage())
        .startsWith("violation")
        .containsIgnoringWhitespaces("the tree is ((1 3 (. 4 5)) 6 7)", "Calls had overlapped");
  }

  @Test
  @EnabledIfSystemProperty(named = "lintrace.sweep", matches = "preempt|complete")
  void everyPairOfRemovalsFromEveryShape() throws Exception {
    byte[] mode = System.getProperty("lintrace.sweep").getBytes(UTF_8);
    String found = new String(ChildJvm.run(RemovalSweep.class, mode, Duration.ofDays(1)), UTF_8);
    System.out.print(found);
    assertThat(found.lines()).isNotEmpty().allMatch(line -> line.matches(UNBALANCED));
  }

  private static SnapTreeMap<Integer, Integer> grown(TreeShape shape) {
    SnapTreeMap<Integer, Integer> map = new SnapTreeMap<>();
    shape.keys().forEach(key -> map.put(key, key));
    return map;
  }
}
