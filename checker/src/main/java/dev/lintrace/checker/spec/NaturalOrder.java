package dev.lintrace.checker.spec;

import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.EnumConstant;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.OpaqueValue;
import dev.lintrace.checker.trace.history.TracedClass;
import dev.lintrace.checker.trace.history.Values;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a history tells of the order of values. Where it tells, {@link Values#ORDER} agrees. */
public final class NaturalOrder {
  public static final String NOT_RECORDED = "the order of its elements is not recorded";

  /** Gives 0 wherever the order is not known, so that a monitor leaves such values to a search. */
  public static final Comparator<@Nullable Object> AS_KNOWN =
      (left, right) -> isLess(left, right) ? -1 : isLess(right, left) ? 1 : 0;

  private static final String NATURAL = "java.util.Comparators$NaturalOrderComparator";

  /** Classes that take a comparator, which a subclass may pass on unseen. */
  private static final List<String> CONFIGURABLE =
      List.of(
          "java.util.PriorityQueue",
          "java.util.TreeMap",
          "java.util.TreeSet",
          "java.util.concurrent.ConcurrentSkipListMap",
          "java.util.concurrent.ConcurrentSkipListSet",
          "java.util.concurrent.PriorityBlockingQueue");

  private NaturalOrder() {}

  public static boolean covers(@Nullable Object value) {
    return value instanceof Comparable || value instanceof EnumConstant;
  }

  public static boolean areComparable(@Nullable Object left, @Nullable Object right) {
    if (left instanceof EnumConstant a && right instanceof EnumConstant b) {
      return a.className().equals(b.className());
    }
    return (left instanceof Number && right instanceof Number)
        || (left instanceof Comparable && right != null && left.getClass() == right.getClass());
  }

  /** False for a tie, such as 1 and 1.0, and for values whose order is not known. */
  public static boolean isLess(@Nullable Object left, @Nullable Object right) {
    if (left instanceof Number a && right instanceof Number b) {
      return Values.compareByValue(a, b) < 0;
    }
    return areComparable(left, right) && Values.ORDER.compare(left, right) < 0;
  }

  /** Whether an object that orders its elements is known to have no comparator of its own. */
  static boolean isUsedBy(TracedClass type, ObjectOrigin origin) {
    if (!(origin instanceof ObjectOrigin.Constructed made)) {
      return !(origin instanceof ObjectOrigin.Unknown);
    }
    boolean sorted = type.is("java.util.SortedMap") || type.is("java.util.SortedSet");
    for (String supertype : type.supertypes()) {
      boolean mayTakeOne = takesComparator(supertype) || (sorted && !supertype.startsWith("java."));
      if (mayTakeOne && !supertype.equals(type.name())) {
        return false;
      }
    }
    return made.args().stream().noneMatch(NaturalOrder::mayBringComparator);
  }

  static boolean takesComparator(String className) {
    return CONFIGURABLE.contains(className);
  }

  private static boolean mayBringComparator(@Nullable Object arg) {
    return arg instanceof OpaqueValue
        || (arg instanceof EnumConstant constant && !constant.className().equals(NATURAL))
        || (arg instanceof CollectionContents contents && contents.hasComparator());
  }
}
