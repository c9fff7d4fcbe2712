package dev.lintrace.agent.accesses;

import java.lang.reflect.Field;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.AbstractQueuedLongSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/** Finds the one object behind a lock's read side, its write side and its conditions. */
final class LockInternals {
  private final Class<?> stampedReadView = new StampedLock().asReadLock().getClass();
  private final Field holder = field(AbstractOwnableSynchronizer.class, "exclusiveOwnerThread");
  private final Field[] cores = {
    field(ReentrantLock.class, "sync"),
    field(ReentrantReadWriteLock.ReadLock.class, "sync"),
    field(ReentrantReadWriteLock.WriteLock.class, "sync"),
    field(AbstractQueuedSynchronizer.ConditionObject.class, "this$0"),
    field(AbstractQueuedLongSynchronizer.ConditionObject.class, "this$0"),
    field(stampedReadView, "this$0"),
    field(new StampedLock().asWriteLock().getClass(), "this$0")
  };

  LockInternals() throws NoSuchFieldException {}

  /** Null for a lock that is not the JDK's. */
  @Nullable Object coreOf(Object lock) throws IllegalAccessException {
    for (Field core : cores) {
      if (core.getDeclaringClass().isInstance(lock)) {
        return core.get(lock);
      }
    }
    return lock instanceof StampedLock ? lock : null;
  }

  boolean isShared(Object lock) {
    return lock instanceof ReentrantReadWriteLock.ReadLock || stampedReadView.isInstance(lock);
  }

  /** Whether it knows its exclusive holder, and that is not this thread. */
  boolean isNotHeld(Object core) throws IllegalAccessException {
    return core instanceof AbstractOwnableSynchronizer
        && holder.get(core) != Thread.currentThread();
  }

  private static Field field(Class<?> type, String name) throws NoSuchFieldException {
    Field field = type.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
