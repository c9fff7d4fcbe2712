package dev.lintrace.scheduler.weave;

import dev.lintrace.instrument.runtime.LockInternals;
import dev.lintrace.scheduler.hook.Hooks;
import dev.lintrace.scheduler.hook.LockHooks;
import java.util.Date;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractQueuedSynchronizer.ConditionObject;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns the methods of an unfair {@code ReentrantLock} and its conditions into {@link LockHooks}.
 */
final class ReentrantLockDispatch {
  private static final String LOCK = "java/util/concurrent/locks/ReentrantLock";
  private static final String CONDITION =
      "java/util/concurrent/locks/AbstractQueuedSynchronizer$ConditionObject";
  private static final String UNFAIR = "java.util.concurrent.locks.ReentrantLock$NonfairSync";

  /** The methods of the lock that need none of its state. */
  private static final Set<String> KEPT = Set.of("<init>", "newCondition", "isFair", "toString");

  private ReentrantLockDispatch() {}

  static boolean mayReplace(String owner, MethodNode method) {
    boolean isVisible = (method.access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0;
    return isVisible
        && (owner.equals(LOCK)
            ? !KEPT.contains(method.name)
            : owner.equals(CONDITION)
                && (method.name.startsWith("await") || method.name.startsWith("signal")));
  }

  /**
   * False for a call that needs a lock which is not held: the JDK's code then throws, as it should.
   */
  static boolean isModelled(@Nullable LockHooks locks, Object receiver, String method) {
    Object lock = synchronizer(receiver);
    boolean needsHold = receiver instanceof ConditionObject || method.equals("unlock");
    return locks != null
        && lock.getClass().getName().equals(UNFAIR)
        && (!needsHold || locks.holds(lock));
  }

  /** The arguments are the method's time and its object, where it has them. Control is off. */
  static long run(
      Hooks hooks, Object receiver, String method, long time, @Nullable Object argument, int site)
      throws InterruptedException {
    LockHooks locks = Objects.requireNonNull(hooks.locks());
    Object lock = synchronizer(receiver);
    long result = 0;
    boolean answer = false;
    switch (method) {
      case "lock" -> locks.lock(lock, site);
      case "lockInterruptibly" -> locks.lockInterruptibly(lock, site);
      case "tryLock" -> answer = locks.tryLock(lock, site);
      case "tryLock timed" -> answer = locks.tryLock(lock, nanos(time, argument), site);
      case "unlock" -> locks.unlock(lock, site);
      case "isLocked" -> answer = locks.isLocked(lock, site);
      case "isHeldByCurrentThread" -> answer = locks.holdCount(lock) > 0;
      case "getHoldCount" -> result = locks.holdCount(lock);
      case "signal" -> locks.signal(lock, receiver, false, site);
      case "signalAll" -> locks.signal(lock, receiver, true, site);
      case "await" -> locks.await(lock, receiver, 0, true, site);
      case "awaitUninterruptibly" -> locks.await(lock, receiver, 0, false, site);
      case "await timed" -> answer = locks.await(lock, receiver, nanos(time, argument), true, site);
      case "awaitNanos timed" ->
          result = locks.await(lock, receiver, Math.max(1, time), true, site) ? time : 0;
      case "awaitUntil" -> {
        long deadline = nanos(epochMillis(argument), TimeUnit.MILLISECONDS);
        answer = locks.await(lock, receiver, Math.max(1, deadline - hooks.clock(site)), true, site);
      }
      default -> hooks.unsupported("looks into a lock, with ReentrantLock.".concat(method), site);
    }
    return answer ? 1 : result;
  }

  @SuppressWarnings("JavaUtilDate")
  private static long epochMillis(@Nullable Object date) {
    return ((Date) Objects.requireNonNull(date)).getTime();
  }

  private static long nanos(long time, @Nullable Object unit) {
    return Math.max(1, ((TimeUnit) Objects.requireNonNull(unit)).toNanos(time));
  }

  private static Object synchronizer(Object receiver) {
    return Objects.requireNonNull(LockInternals.synchronizerOf(receiver));
  }
}
