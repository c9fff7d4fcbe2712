package dev.lintrace.checker.spec;

import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.TracedClass;
import org.jspecify.annotations.Nullable;

/**
 * What a model needs to know of the object's class and of the user's options.
 *
 * @param type null for a history file
 * @param strict whether sizes and bulk methods must be atomic too
 * @param naturalOrder false if the object may have a comparator
 */
public record ModelContext(@Nullable TracedClass type, boolean strict, boolean naturalOrder) {
  /** For an object without a comparator. */
  public ModelContext(@Nullable TracedClass type, boolean strict) {
    this(type, strict, true);
  }

  public static ModelContext of(ObjectHistory object, boolean strict) {
    TracedClass type = object.type();
    return new ModelContext(
        type, strict, type == null || NaturalOrder.isUsedBy(type, object.origin()));
  }

  public boolean isDeclaredIn(String packagePrefix) {
    return type != null && type.name().startsWith(packagePrefix);
  }

  public boolean is(String typeName) {
    return type != null && type.is(typeName);
  }

  public boolean isSorted() {
    return is("java.util.SortedMap") || is("java.util.SortedSet");
  }

  /** Whether natural order is only likely: a class outside the JDK may sort as it pleases. */
  public boolean presumesOrder() {
    return naturalOrder && isSorted() && !isDeclaredIn("java.");
  }

  /** Whether {@code isEmpty} is to be checked: the JDK documents some as estimates. */
  public boolean checksEmptiness() {
    return strict
        || !(is("java.util.concurrent.ConcurrentHashMap")
            || is("java.util.concurrent.ConcurrentHashMap$KeySetView")
            || is("com.google.common.collect.ConcurrentHashMultiset")
            || is("java.util.Collections$SetFromMap"));
  }

  /** A bulk method is atomic only if the user says so, or if nothing ran beside it. */
  public <S> Semantics<S> bulk(Semantics<S> atomic) {
    return strict ? atomic : atomic.withTrust(Semantics.Trust.WHEN_ALONE, CommonCalls.BULK);
  }
}
