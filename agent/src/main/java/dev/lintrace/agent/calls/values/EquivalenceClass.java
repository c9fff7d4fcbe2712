package dev.lintrace.agent.calls.values;

import dev.lintrace.recorder.format.IdEquality;
import dev.lintrace.recorder.write.EventWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Objects that were equal when they were seen, and so share an id. The first stands for them all.
 * Some that the map may hold are kept too, since a change to one of those changes its answers.
 */
final class EquivalenceClass implements ResolvedValue {
  private static final int MAX_DUPLICATES = 4;
  private static final Object[] NO_DUPLICATES = {};

  final long id;
  final Object representative;
  private final int hash;
  private final int classId;

  private volatile Object[] duplicates = NO_DUPLICATES;
  private volatile @Nullable Object insertedKey;
  volatile boolean mutable;
  volatile boolean unreliable;

  /** Guarded by the table, as is the link in its rotation of checks. */
  boolean inRotation;

  volatile @Nullable EquivalenceClass nextInRotation;

  EquivalenceClass(long id, Object representative, int hash, int classId, boolean mutable) {
    this.id = id;
    this.representative = representative;
    this.hash = hash;
    this.classId = classId;
    this.mutable = mutable;
  }

  /** Keeps a stored object, in place of the oldest if there are too many. */
  synchronized void keep(Object duplicate) {
    mutable = true;
    if (duplicate == representative) {
      return;
    }
    for (Object kept : duplicates) {
      if (kept == duplicate) {
        return;
      }
    }
    int dropped = duplicates.length == MAX_DUPLICATES ? 1 : 0;
    Object[] more = Arrays.copyOfRange(duplicates, dropped, duplicates.length + 1);
    more[more.length - 1] = duplicate;
    duplicates = more;
  }

  /** A map holds on to the key that it inserted, however many equal ones are put later. */
  void inserted(Object key) {
    if (mutable) {
      insertedKey = key;
    }
  }

  /** Whether the kept objects are still as they were. Runs the program's code. */
  boolean isIntact() {
    if (!mutable) {
      return true;
    }
    try {
      for (Object duplicate : duplicates) {
        if (!duplicate.equals(representative)) {
          return false;
        }
      }
      Object key = insertedKey;
      return representative.hashCode() == hash
          && (key == null || key == representative || key.equals(representative));
    } catch (Throwable fromTheProgram) {
      return false;
    }
  }

  @Override
  public void writeTo(EventWriter writer) {
    writer.putOpaque(id, classId, unreliable ? IdEquality.UNRELIABLE : IdEquality.EXACT);
  }
}
