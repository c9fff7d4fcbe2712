package dev.lintrace.agent.calls.values;

import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/**
 * Where one map or set keeps the values that it is compared with. Ids need to agree only within one
 * object's history, so they go when it goes. They are held softly: short of memory, the JVM takes
 * them before the program can notice, and later values are unreliable.
 */
public final class EqualityScope {
  private volatile @Nullable SoftReference<EqualityTable> table;

  /** Whether the map or set is sorted, and so goes by {@code compareTo}. */
  final boolean sorted;

  public EqualityScope(boolean sorted) {
    this.sorted = sorted;
  }

  @Nullable EqualityTable table(ValueEncoder values) {
    SoftReference<EqualityTable> known = table;
    return known != null ? known.get() : create(values);
  }

  private synchronized @Nullable EqualityTable create(ValueEncoder values) {
    SoftReference<EqualityTable> known = table;
    if (known == null) {
      known = new SoftReference<>(new EqualityTable(values::newId, values::reportUnreliable));
      table = known;
    }
    return known.get();
  }
}
