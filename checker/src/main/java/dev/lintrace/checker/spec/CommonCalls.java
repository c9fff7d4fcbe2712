package dev.lintrace.checker.spec;

import dev.lintrace.checker.spec.Semantics.Trust;
import dev.lintrace.checker.trace.history.OpaqueValue;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The semantics that all models give to the same calls, and helpers to read a call. */
public final class CommonCalls {
  static final String BULK = "a bulk method";
  public static final String ESTIMATE = "checked only under --strict";

  private static final Set<String> READERS =
      namesIn(
          """
          toString hashCode equals clone toArray containsAll containsValue stream parallelStream
          spliterator comparator capacity remainingCapacity hasWaitingConsumer
          getWaitingConsumerCount first last firstKey lastKey firstEntry lastEntry
          lower floor ceiling higher lowerKey floorKey ceilingKey higherKey
          lowerEntry floorEntry ceilingEntry higherEntry getMap getMappedValue""");

  /** The queries of ConcurrentHashMap, whose entries cannot be written through. */
  private static final Pattern QUERIES =
      Pattern.compile(
          "(reduce|search|forEach(?=[KVE]))(Keys?|Values?|Entry|Entries)?(To[A-Z]\\w+)?");

  private static final Set<String> VIEWS =
      namesIn(
          """
          iterator descendingIterator listIterator keySet values entrySet elementSet reversed subList
          navigableKeySet descendingKeySet descendingMap descendingSet
          headMap tailMap subMap headSet tailSet subSet keys elements""");

  // forEach is here because its action may call the object, unrecorded.
  private static final Set<String> BULK_METHODS =
      namesIn("addAll putAll removeAll retainAll removeIf replaceAll forEach drainTo clear");

  // What these throw comes from the caller's function, which is not recorded.
  private static final Set<String> UPDATES =
      namesIn("updateAndGet getAndUpdate accumulateAndGet getAndAccumulate");
  private static final Set<String> TRANSFERS = namesIn("transfer tryTransfer");

  private static final Set<String> REJECTIONS =
      namesIn(
          """
          java.lang.IllegalArgumentException java.lang.IllegalStateException
          java.lang.UnsupportedOperationException java.lang.ClassCastException
          java.lang.InterruptedException""");

  private CommonCalls() {}

  /** The semantics of a call for which the model has no step. */
  public static <S> Semantics<S> other(Operation call) {
    if (!call.method().isRecorded()) {
      return Semantics.uncertain(Trust.NONE, "not an operation of this model");
    }
    if (READERS.contains(call.name()) || isParallelQuery(call)) {
      return Semantics.leftOut("only reads");
    }
    if (VIEWS.contains(call.name())) {
      return Semantics.uncertain(Trust.NEVER_AGAIN, "changes through a view are not recorded");
    }
    if (BULK_METHODS.contains(call.name())) {
      return Semantics.uncertain(Trust.NOT_DURING, BULK);
    }
    return Semantics.uncertain(Trust.NEVER_AGAIN, "not a method of this model");
  }

  /** Whether no model checks the call, whatever it returns or throws. */
  public static boolean isBeyondModels(Operation call) {
    return Set.of("toArray", "forEach", "removeIf").contains(call.name());
  }

  private static boolean isParallelQuery(Operation call) {
    return String.valueOf(call.method().descriptor()).startsWith("(JLjava/util/function/")
        && QUERIES.matcher(call.name()).matches();
  }

  /** The semantics of a call that threw an exception which its model does not specify. */
  public static <S> Semantics<S> failed(Operation call, Outcome.Threw threw) {
    String note = "threw " + threw.exception();
    boolean byContract =
        REJECTIONS.contains(threw.exception())
            || UPDATES.contains(call.name())
            || call.callbacks().stream().anyMatch(run -> run.outcome() instanceof Outcome.Threw)
            || (threw.exception().equals("java.lang.NullPointerException")
                && call.args().stream().anyMatch(arg -> arg == null));
    if (!byContract) {
      return Semantics.uncertain(Trust.NONE, note);
    }
    // A single-element method of the JDK's interfaces changes nothing when it refuses.
    return BULK_METHODS.contains(call.name()) || TRANSFERS.contains(call.name())
        ? Semantics.uncertain(Trust.NOT_DURING, note)
        : Semantics.noEffect();
  }

  /** What the call returned, or {@link Sentinel#UNKNOWN}. */
  public static @Nullable Object result(Operation call) {
    return call.outcome() instanceof Outcome.Returned returned
        ? returned.value()
        : Sentinel.UNKNOWN;
  }

  public static boolean threw(Operation call) {
    return call.outcome() instanceof Outcome.Threw;
  }

  /** Whether the result is a boolean, or could have been one. */
  public static boolean answersYesOrNo(Operation call) {
    String descriptor = call.method().descriptor();
    return descriptor == null
        ? result(call) instanceof Boolean || result(call) == Sentinel.UNKNOWN
        : descriptor.endsWith(")Z");
  }

  /** A primitive result is ruled out, as nothing tells which number stands for "none". */
  public static boolean answersWithObject(Operation call) {
    String descriptor = call.method().descriptor();
    return descriptor == null || descriptor.endsWith(";");
  }

  /** Whether the method's descriptor names this type, given as in {@code java/util/Map}. */
  public static boolean takes(Operation call, String internalName) {
    String descriptor = call.method().descriptor();
    return descriptor != null && descriptor.contains("L" + internalName + ";");
  }

  /** Whether a value with another id may be equal to this one. */
  public static boolean hasInexactId(@Nullable Object value) {
    return value instanceof OpaqueValue opaque && opaque.equality() != OpaqueValue.Equality.EXACT;
  }

  private static Set<String> namesIn(String text) {
    return Set.of(text.split("\\s+"));
  }
}
