package dev.lintrace.agent.calls;

import dev.lintrace.agent.calls.values.EqualityScope;
import dev.lintrace.agent.calls.values.ValueEncoder;
import dev.lintrace.instrument.runtime.WeakIdentityTable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** An instance of a traced class. Whether it is recorded is decided once, before its first call. */
final class Receiver extends WeakIdentityTable.Entry {
  static final long UNDECIDED = 0;
  static final long LEFT_OUT = -1;

  /** Later ones come from a counter that does not share a cache line with what each call reads. */
  static final int INLINE_TIMESTAMPS = 256;

  private static final VarHandle TIMESTAMPS = timestamps();

  final ReceiverClass type;

  /** Its id in the trace, or one of the constants. */
  volatile long id;

  /** The thread that is running its constructors. */
  volatile @Nullable ThreadState constructingThread;

  /** Whether a constructor's call on it was recorded. */
  volatile boolean calledInConstructor;

  @SuppressWarnings("UnusedVariable") // Used through TIMESTAMPS.
  private volatile long timestamps;

  private volatile @Nullable PaddedCounter paddedTimestamps;
  private volatile @Nullable EqualityScope scope;

  Receiver(Object object, ReceiverClass type) {
    super(object);
    this.type = type;
  }

  /** The next logical timestamp of this object's calls and returns. It is a full fence. */
  long takeTimestamp() {
    PaddedCounter counter = paddedTimestamps;
    if (counter == null) {
      long timestamp = (long) TIMESTAMPS.getAndAdd(this, 1L);
      if (timestamp < INLINE_TIMESTAMPS) {
        return timestamp;
      }
      counter = createPaddedTimestamps();
    }
    return counter.getAndIncrement();
  }

  private synchronized PaddedCounter createPaddedTimestamps() {
    PaddedCounter counter = paddedTimestamps;
    if (counter == null) {
      counter = new PaddedCounter(INLINE_TIMESTAMPS);
      paddedTimestamps = counter;
    }
    return counter;
  }

  /** Whether the value needs no resolving, whatever method it is passed to. */
  boolean needsNoResolving(Object value) {
    return ValueEncoder.isInline(value.getClass())
        && type.comparison != ReceiverClass.Comparison.IDENTITY_ALONE;
  }

  /** Resolves a key, value or element as this object compares it. */
  @Nullable Object resolve(@Nullable Object element, boolean stored, ValueEncoder values) {
    if (type.comparison == ReceiverClass.Comparison.IDENTITY_ALONE) {
      return values.byIdentityAlone(element);
    }
    if (element == null || ValueEncoder.isInline(element.getClass())) {
      return element;
    }
    if (type.comparison == ReceiverClass.Comparison.IDENTITY) {
      return values.byIdentity(element);
    }
    EqualityScope known = scope;
    return values.byEquality(element, known != null ? known : createScope(), stored);
  }

  private synchronized EqualityScope createScope() {
    EqualityScope known = scope;
    if (known == null) {
      known = new EqualityScope(type.comparison == ReceiverClass.Comparison.ORDER);
      scope = known;
    }
    return known;
  }

  private static VarHandle timestamps() {
    try {
      return MethodHandles.lookup().findVarHandle(Receiver.class, "timestamps", long.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no timestamp counter", e);
    }
  }
}
