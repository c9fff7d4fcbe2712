package dev.lintrace.checker.analysis.linearizability.replay;

import dev.lintrace.checker.spec.ModelContext;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.TracedClass;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The calls that a class need not answer as it would on one thread. */
public final class ExemptMethods {
  private static final Set<String> OF_OBJECT = Set.of("toString", "hashCode", "equals", "clone");
  private static final Set<String> ESTIMATES =
      Set.of("size", "mappingCount", "containsValue", "containsAll", "toArray");
  private static final Set<String> BULK =
      Set.of("addAll", "putAll", "removeAll", "retainAll", "clear");
  private static final Pattern MAY_FAIL_SPURIOUSLY =
      Pattern.compile("weakCompareAndSet\\w*|attempt(Mark|Stamp)");

  private final boolean lenient;
  private final boolean estimatesEmptiness;

  public ExemptMethods(ModelContext context) {
    TracedClass type = Objects.requireNonNull(context.type());
    lenient = !context.strict() && (type.is("java.util.Collection") || type.is("java.util.Map"));
    estimatesEmptiness = !context.checksEmptiness();
  }

  /** Why a method's result is not checked; null if it is. */
  public @Nullable String reasonToLeaveOut(String method) {
    if (OF_OBJECT.contains(method)) {
      return "only reads";
    }
    boolean estimate =
        (lenient && ESTIMATES.contains(method)) || (estimatesEmptiness && method.equals("isEmpty"));
    return estimate ? "checked only under --strict" : null;
  }

  /** Whether a method need be atomic only where nothing runs beside it. */
  public boolean isNonAtomicBulk(String method) {
    return lenient && BULK.contains(method);
  }

  public static boolean failedSpuriously(Operation call) {
    return call.outcome().equals(new Outcome.Returned(false))
        && MAY_FAIL_SPURIOUSLY.matcher(call.name()).matches();
  }
}
