package dev.lintrace.instrument.runtime;

import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.AbstractQueuedLongSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/**
 * Reads the private fields of the JDK's locks, to find the one synchronizer that a lock's read
 * side, its write side and its conditions share.
 */
public final class LockInternals {
  /** A field that leads from a lock or a condition to its synchronizer. */
  private record Link(Class<?> type, long offset) {
    Link(Class<?> type, String field) {
      this(type, RawMemory.RAW.objectFieldOffset(type, field));
    }
  }

  private static final Class<?> STAMPED_READ_VIEW = new StampedLock().asReadLock().getClass();
  private static final long HOLDER =
      RawMemory.RAW.objectFieldOffset(AbstractOwnableSynchronizer.class, "exclusiveOwnerThread");
  private static final Link[] LINKS = {
    new Link(ReentrantLock.class, "sync"),
    new Link(ReentrantReadWriteLock.ReadLock.class, "sync"),
    new Link(ReentrantReadWriteLock.WriteLock.class, "sync"),
    new Link(AbstractQueuedSynchronizer.ConditionObject.class, "this$0"),
    new Link(AbstractQueuedLongSynchronizer.ConditionObject.class, "this$0"),
    new Link(STAMPED_READ_VIEW, "this$0"),
    new Link(new StampedLock().asWriteLock().getClass(), "this$0")
  };

  private LockInternals() {}

  /** Null for a lock or a condition that is not the JDK's. */
  public static @Nullable Object synchronizerOf(Object lock) {
    for (Link link : LINKS) {
      if (link.type.isInstance(lock)) {
        return RawMemory.RAW.getReference(lock, link.offset);
      }
    }
    return lock instanceof StampedLock ? lock : null;
  }

  public static boolean isReadLock(Object lock) {
    return lock instanceof ReentrantReadWriteLock.ReadLock || STAMPED_READ_VIEW.isInstance(lock);
  }

  /** Whether the synchronizer records its exclusive holder, and that is not this thread. */
  public static boolean isNotHeld(Object synchronizer) {
    return synchronizer instanceof AbstractOwnableSynchronizer
        && RawMemory.RAW.getReference(synchronizer, HOLDER) != Thread.currentThread();
  }
}
