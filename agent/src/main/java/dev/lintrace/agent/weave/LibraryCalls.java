package dev.lintrace.agent.weave;

import dev.lintrace.agent.accesses.Effect;
import dev.lintrace.agent.accesses.Target;
import dev.lintrace.agent.weave.Access.Operands;
import dev.lintrace.agent.weave.Access.Outcome;
import java.util.Collections;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Calls of the JDK that count as accesses: on arrays, locks, threads and collections. */
final class LibraryCalls {
  private static final String LOCKS = "java.util.concurrent.locks.";
  private static final Set<String> COMPOSITE_ATOMICS =
      words(
          """
          java.util.concurrent.atomic.LongAdder java.util.concurrent.atomic.DoubleAdder
          java.util.concurrent.atomic.LongAccumulator java.util.concurrent.atomic.DoubleAccumulator
          java.util.concurrent.atomic.AtomicStampedReference
          java.util.concurrent.atomic.AtomicMarkableReference
          """);

  /** How the names of methods that change a collection or a composite atomic begin. */
  private static final Set<String> CHANGING =
      words(
          """
          add put offer push insert set replace compute merge remove retain poll pop take drain
          clear sort transfer tryTransfer increment decrement accumulate reset sumThenReset
          getThenReset compareAnd weakCompareAnd attempt
          """);

  private LibraryCalls() {}

  /** A static call, or one on an array; null if it is no access. */
  static @Nullable Access onArrays(String owner, String name, String descriptor) {
    if (owner.startsWith("[")) {
      return name.equals("clone") ? elements(Effect.READ, Operands.ARRAY) : null;
    } else if (owner.equals("java.lang.System") && name.equals("arraycopy")) {
      return elements(Effect.COPY, Operands.COPY);
    } else if (!owner.equals("java.util.Arrays")) {
      return null;
    }
    boolean whole = Type.getArgumentCount(descriptor) == 2;
    return switch (name) {
      case "fill" -> elements(Effect.WRITE, whole ? Operands.ARRAY : Operands.ARRAY_FROM_TO);
      case "copyOf" -> elements(Effect.READ, Operands.ARRAY_LENGTH);
      case "copyOfRange" -> elements(Effect.READ, Operands.ARRAY_FROM_TO);
      default -> null;
    };
  }

  /** Null if the call is no access. The types are the receiver's and all its supertypes. */
  static @Nullable Access onObjects(Set<String> types, String name, String descriptor) {
    String signature = name.concat(descriptor);
    switch (signature) {
      case "wait()V", "wait(J)V", "wait(JI)V" -> {
        return on(Target.HELD_MONITOR, Effect.WAIT);
      }
      case "notify()V", "notifyAll()V" -> {
        return on(Target.HELD_MONITOR, Effect.SIGNAL);
      }
      case "getClass()Ljava/lang/Class;" -> {
        return null;
      }
      default -> {}
    }
    if (types.contains("java.lang.Thread")) {
      return onThread(signature);
    } else if (types.contains(LOCKS + "Lock")) {
      return onLock(name, descriptor);
    } else if (types.contains(LOCKS + "Condition")) {
      return onCondition(name);
    } else if (types.contains(LOCKS + "StampedLock")) {
      return onStampedLock(name, descriptor);
    } else if (!Collections.disjoint(types, COMPOSITE_ATOMICS)) {
      return on(Target.OBJECT, interval(name));
    }
    boolean isCollection = types.contains("java.lang.Iterable") || types.contains("java.util.Map");
    return isCollection ? on(Target.COLLECTION, interval(name)) : null;
  }

  private static @Nullable Access onThread(String signature) {
    return switch (signature) {
      case "start()V" -> on(Target.OBJECT, Effect.FORK);
      case "join()V", "join(J)V", "join(JI)V", "join(Ljava/time/Duration;)Z" ->
          on(Target.OBJECT, Effect.JOIN);
      default -> null;
    };
  }

  private static @Nullable Access onLock(String name, String descriptor) {
    return switch (name.concat(descriptor)) {
      case "lock()V", "lockInterruptibly()V" -> on(Target.LOCK, Effect.ACQUIRE);
      case "tryLock()Z", "tryLock(JLjava/util/concurrent/TimeUnit;)Z" -> attempt(Target.LOCK);
      case "unlock()V" -> on(Target.LOCK, Effect.RELEASE);
      default -> null;
    };
  }

  private static @Nullable Access onCondition(String name) {
    if (name.startsWith("await")) {
      return on(Target.LOCK, Effect.WAIT);
    }
    return name.startsWith("signal") ? on(Target.LOCK, Effect.SIGNAL) : null;
  }

  private static @Nullable Access onStampedLock(String name, String descriptor) {
    if (descriptor.equals("(J)V") && name.startsWith("unlock")) {
      return new Access(Target.STAMP, Effect.RELEASE, Operands.SUBJECT_POSITION);
    } else if (!descriptor.endsWith(")J")) {
      return null;
    }
    return switch (name) {
      case "writeLock", "writeLockInterruptibly", "tryWriteLock", "tryConvertToWriteLock" ->
          attempt(Target.LOCK);
      case "readLock", "readLockInterruptibly", "tryReadLock" -> attempt(Target.READ_LOCK);
      default -> null;
    };
  }

  private static Effect interval(String name) {
    for (String start : CHANGING) {
      if (name.startsWith(start)) {
        return Effect.WRITING;
      }
    }
    return Effect.READING;
  }

  private static Access on(Target target, Effect effect) {
    return new Access(target, effect, Operands.SUBJECT);
  }

  private static Access attempt(Target lock) {
    return new Access(lock, Effect.ACQUIRE, Operands.SUBJECT, Outcome.NONZERO, null);
  }

  private static Access elements(Effect effect, Operands operands) {
    return new Access(Target.ELEMENT, effect, operands);
  }

  private static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+", -1));
  }
}
