package dev.lintrace.checker.result.value;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * The tests in which something happened. Each list is sorted, and holds the first few names.
 *
 * @param certain it happened in each of these
 * @param candidates where the test cannot be told, it happened in some of these
 * @param truncated whether names were left out
 */
public record TestNames(List<String> certain, List<String> candidates, boolean truncated)
    implements Serializable {
  public static final TestNames NONE = new TestNames(List.of(), List.of(), false);

  private static final int MOST_NAMES = 20;

  /** Of one occurrence, whose test is among these. */
  public static TestNames oneOf(Collection<String> names) {
    List<String> distinct = names.stream().distinct().toList();
    return NONE.plus(
        distinct.size() == 1
            ? new TestNames(distinct, List.of(), false)
            : new TestNames(List.of(), distinct, false));
  }

  public TestNames plus(TestNames other) {
    List<String> sure = union(certain, other.certain).toList();
    List<String> unsure =
        union(candidates, other.candidates).filter(name -> !sure.contains(name)).toList();
    boolean tooMany = Math.max(sure.size(), unsure.size()) > MOST_NAMES;
    return new TestNames(first(sure), first(unsure), truncated || other.truncated || tooMany);
  }

  private static Stream<String> union(List<String> some, List<String> others) {
    return Stream.concat(some.stream(), others.stream()).distinct().sorted();
  }

  private static List<String> first(List<String> names) {
    return names.stream().limit(MOST_NAMES).toList();
  }
}
