package dev.lintrace.checker.spec;

import static java.util.Map.entry;

import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.EnumConstant;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.OpaqueValue;
import dev.lintrace.checker.trace.history.TracedClass;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Objects that, by design, may not behave as the model which their interface suggests. */
public final class NonconformingClasses {
  private static final String EVICTS = "drops entries by itself";
  private static final String REORDERS = "is not first in, first out";
  private static final String COMPARES = "compares keys in its own way";
  private static final String CHANGES_OTHERS = "changes entries other than the one asked for";
  private static final String WRAPS = "shows another collection, which may change without it";
  private static final String COMMONS = "org.apache.commons.collections4.";

  private static final Map<String, String> WELL_KNOWN =
      Map.ofEntries(
          entry("java.util.WeakHashMap", EVICTS),
          entry("java.util.IdentityHashMap", COMPARES),
          entry("java.util.Collections$SynchronizedCollection", WRAPS),
          entry("java.util.Collections$SynchronizedMap", WRAPS),
          entry("java.util.Collections$UnmodifiableCollection", WRAPS),
          entry("java.util.Collections$UnmodifiableMap", WRAPS),
          entry("java.util.Collections$SetFromMap", WRAPS),
          entry("java.util.concurrent.ConcurrentHashMap$CollectionView", WRAPS),
          entry("java.util.concurrent.DelayQueue", REORDERS),
          entry("java.util.concurrent.ScheduledThreadPoolExecutor$DelayedWorkQueue", REORDERS),
          entry(COMMONS + "map.LRUMap", EVICTS),
          entry(COMMONS + "map.AbstractReferenceMap", EVICTS),
          entry(COMMONS + "map.PassiveExpiringMap", EVICTS),
          entry(COMMONS + "map.CaseInsensitiveMap", COMPARES),
          entry(COMMONS + "map.LazyMap", CHANGES_OTHERS),
          entry(COMMONS + "map.DefaultedMap", CHANGES_OTHERS),
          entry(COMMONS + "BidiMap", CHANGES_OTHERS),
          entry(COMMONS + "queue.CircularFifoQueue", EVICTS),
          entry("com.google.common.cache.LocalCache", EVICTS),
          entry("com.google.common.collect.MapMakerInternalMap", EVICTS),
          entry("com.google.common.collect.EvictingQueue", EVICTS),
          entry("com.google.common.collect.MinMaxPriorityQueue", REORDERS),
          entry("com.github.benmanes.caffeine.cache.BoundedLocalCache", EVICTS),
          entry("com.googlecode.concurrentlinkedhashmap.ConcurrentLinkedHashMap", EVICTS),
          entry("org.springframework.util.ConcurrentReferenceHashMap", EVICTS),
          entry("org.springframework.util.LinkedCaseInsensitiveMap", COMPARES),
          entry("org.jctools.maps.NonBlockingIdentityHashMap", COMPARES),
          entry("org.jctools.queues.MpscCompoundQueue", REORDERS));

  private NonconformingClasses() {}

  /**
   * Why the guessed model may not fit, as text that follows the class's name; null if it should.
   */
  public static @Nullable String reason(TracedClass type, ObjectOrigin origin) {
    for (Map.Entry<String, String> known : WELL_KNOWN.entrySet()) {
      if (type.is(known.getKey())) {
        return known.getValue();
      }
    }
    if (type.supertypes().contains("java.util.LinkedHashMap")) {
      return "may drop its eldest entry";
    }
    boolean sorted = new ModelContext(type, false).isSorted();
    if (!(origin instanceof ObjectOrigin.Constructed made)) {
      return sorted ? "may have a comparator" : null;
    }
    if (type.is("java.util.concurrent.atomic.AtomicReference")) {
      return null; // It only holds its argument, whatever that is.
    }
    boolean ordersElements =
        sorted
            || String.valueOf(made.constructor().descriptor()).contains("Ljava/util/Comparator;");
    if (ordersElements) {
      if (NaturalOrder.isUsedBy(type, origin)) {
        return null;
      }
      if (type.supertypes().stream().anyMatch(NaturalOrder::takesComparator)) {
        return "may have a comparator";
      }
    }
    for (Object arg : made.args()) {
      if (arg instanceof OpaqueValue wrapped && WELL_KNOWN.containsKey(wrapped.className())) {
        return "was given an object that " + WELL_KNOWN.get(wrapped.className());
      }
      if (arg instanceof CollectionContents contents && contents.hasComparator()) {
        return "may have a comparator";
      }
      if (ordersElements && (arg instanceof OpaqueValue || arg instanceof EnumConstant)) {
        return "may have a comparator";
      }
    }
    return null;
  }
}
