package dev.lintrace.checker.trace.history;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The values of a history: null, boxes, strings, {@link EnumConstant}, {@link OpaqueValue}, {@link
 * CollectionContents}, and lists and maps of these. All are immutable, and the same when they are
 * equal.
 */
public final class Values {
  /** A total order that agrees with equals, and is natural among numbers and within each type. */
  public static final Comparator<@Nullable Object> ORDER = Values::compare;

  private Values() {}

  /** The value as a Java programmer would write it. Strings are quoted, but not escaped. */
  public static String show(@Nullable Object value) {
    if (value instanceof String text) {
      return '"' + text + '"';
    }
    if (value instanceof Character letter) {
      return "'" + letter + "'";
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Values::show).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> show(entry.getKey()) + "=" + show(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return String.valueOf(value);
  }

  /** Compares numbers of any two classes exactly. */
  public static int compareByValue(Number left, Number right) {
    if (left.getClass() == right.getClass() && left instanceof Comparable<?>) {
      return compare(left, right);
    }
    return Double.isFinite(left.doubleValue()) && Double.isFinite(right.doubleValue())
        ? exact(left).compareTo(exact(right))
        : Double.compare(left.doubleValue(), right.doubleValue());
  }

  private static BigDecimal exact(Number number) {
    return number instanceof Double || number instanceof Float
        ? new BigDecimal(number.doubleValue())
        : new BigDecimal(number.toString());
  }

  @SuppressWarnings("unchecked") // Both sides have the same class.
  private static int compare(@Nullable Object left, @Nullable Object right) {
    if (left == right || left == null || right == null) {
      return Boolean.compare(left != null, right != null);
    }
    if (left.getClass() == right.getClass() && left instanceof Comparable<?>) {
      return ((Comparable<Object>) left).compareTo(right);
    }
    if (left instanceof Number a && right instanceof Number b) {
      int byValue = compareByValue(a, b);
      return byValue != 0 ? byValue : a.getClass().getName().compareTo(b.getClass().getName());
    }
    if (left instanceof OpaqueValue a && right instanceof OpaqueValue b) {
      return Long.compare(a.id(), b.id());
    }
    if (left instanceof List<?> a && right instanceof List<?> b) {
      return compareLists(a, b);
    }
    if (left instanceof Map<?, ?> a && right instanceof Map<?, ?> b) {
      return compareLists(sortedPairs(a), sortedPairs(b));
    }
    if (left instanceof EnumConstant a && right instanceof EnumConstant b) {
      int byClass = a.className().compareTo(b.className());
      return byClass != 0 ? byClass : Integer.compare(a.ordinal(), b.ordinal());
    }
    if (left instanceof CollectionContents a && right instanceof CollectionContents b) {
      int byElements = compareLists(a.elements(), b.elements());
      return byElements != 0 ? byElements : Boolean.compare(a.hasComparator(), b.hasComparator());
    }
    return kind(left).compareTo(kind(right));
  }

  private static String kind(Object value) {
    if (value instanceof Number) {
      return "number";
    }
    return value instanceof List
        ? "list"
        : value instanceof Map ? "map" : value.getClass().getName();
  }

  private static List<?> sortedPairs(Map<?, ?> map) {
    return map.entrySet().stream()
        .map(entry -> Arrays.asList(entry.getKey(), entry.getValue()))
        .sorted(ORDER)
        .toList();
  }

  private static int compareLists(List<?> left, List<?> right) {
    for (int i = 0; i < Math.min(left.size(), right.size()); i++) {
      int order = compare(left.get(i), right.get(i));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(left.size(), right.size());
  }
}
