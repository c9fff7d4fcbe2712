package dev.lintrace.scheduler.weave;

import dev.lintrace.scheduler.weave.Callee.Kind;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The JDK's methods whose effect is known without weaving them. */
final class KnownCalls {
  /** Some of {@code Arrays} lies here. For primitives it reads several elements at once. */
  static final String ARRAYS_SUPPORT = "jdk.internal.util.ArraysSupport";

  private static final Set<String> PURE_CLASSES =
      words(
          """
          java.lang.Object java.lang.Enum java.lang.Record java.lang.Class java.lang.Number
          java.lang.Boolean java.lang.Byte java.lang.Short java.lang.Character java.lang.Integer
          java.lang.Long java.lang.Float java.lang.Double java.lang.Math java.lang.StrictMath
          java.math.BigInteger java.math.BigDecimal jdk.internal.util.Preconditions
          jdk.internal.access.SharedSecrets
          """);

  /** By the simple names of their classes. */
  private static final Set<String> PURE_METHODS =
      words(
          """
          Thread.currentThread Thread.getId Thread.threadId Thread.getName Thread.isVirtual
          Thread.yield Thread.onSpinWait Runtime.getRuntime Runtime.availableProcessors
          System.getSecurityManager System.lineSeparator Array.getLength ArraysSupport.newLength
          Objects.requireNonNull Objects.isNull Objects.nonNull Objects.checkIndex
          Objects.checkFromToIndex Objects.checkFromIndexSize LockSupport.setCurrentBlocker
          StringBuilder.<init> StringBuffer.<init> ThreadLocal.<init> ThreadLocal.withInitial
          ReferenceQueue.<init> SoftReference.get
          Reference.get Reference.refersTo Reference.reachabilityFence
          Unsafe.getUnsafe Unsafe.objectFieldOffset Unsafe.arrayBaseOffset Unsafe.arrayIndexScale
          Unsafe.throwException Unsafe.ensureClassInitialized
          ThreadLocalRandom.current ThreadLocalRandom.getProbe
          """);

  private static final Set<String> ALLOCATING = words("Array.newInstance Unsafe.allocateInstance");

  private static final Set<String> STARTING =
      words("Thread.start SharedThreadContainer.start VirtualThread.start");

  /** They block, end the JVM, or reach the program's fields unseen. */
  private static final Set<String> UNSUPPORTED =
      words(
          """
          Thread.join Thread.sleep Thread.interrupt Thread.interrupted Thread.isInterrupted
          Thread.holdsLock Thread.startVirtualThread Unsafe.park Unsafe.unpark System.exit
          Runtime.exit Runtime.halt
          """);

  private KnownCalls() {}

  /** Null for a method that must be woven, or else taken for opaque. */
  static @Nullable Kind of(Class<?> declaring, Class<?> receiver, String name, String descriptor) {
    String type = declaring.getName();
    String method = shortName(declaring, name);
    if (PURE_METHODS.contains(method)
        || name.equals("getEnumConstantsShared")
        || Throwable.class.isAssignableFrom(declaring)
        || (name.endsWith("Fence") && descriptor.equals("()V"))) {
      return Kind.SILENT;
    } else if (ALLOCATING.contains(method)) {
      return Kind.ALLOCATION;
    } else if (reflects(method) && name.startsWith("get")) {
      return Kind.UNSEEN_READ;
    } else if (STARTING.contains(method) || UNSUPPORTED.contains(method) || reflects(method)) {
      return Kind.UNSUPPORTED;
    } else if (declaring == Object.class || declaring == Enum.class) {
      return ofAnyObject(name);
    } else if (declaring == ThreadLocalRandom.class || receiver == ThreadLocalRandom.class) {
      return Kind.RANDOM;
    } else if (declaring == String.class) {
      return descriptor.lastIndexOf('[', descriptor.indexOf(')')) < 0 ? Kind.SILENT : Kind.OPAQUE;
    } else if (receiver == StringBuilder.class || receiver == StringBuffer.class) {
      return Kind.OPAQUE_ON_RECEIVER;
    } else if (declaring == ThreadLocal.class) {
      return Kind.OPAQUE_ON_THREAD;
    } else if (type.equals(ARRAYS_SUPPORT) && !descriptor.contains("[Ljava/lang/Object;")) {
      return Redirections.needsSnapshots(type, name, descriptor) ? Kind.SILENT : Kind.OPAQUE;
    } else if (type.startsWith("java.time.")) {
      return name.equals("now") || type.contains("Clock") ? Kind.CLOCK : Kind.SILENT;
    }
    return PURE_CLASSES.contains(type) ? Kind.SILENT : null;
  }

  /** What a thread does that calls an unsupported method. */
  static String deed(Class<?> declaring, String name) {
    String method = shortName(declaring, name);
    return STARTING.contains(method) ? "starts a thread" : "calls ".concat(method);
  }

  private static Kind ofAnyObject(String name) {
    return switch (name) {
      case "hashCode" -> Kind.IDENTITY_HASH;
      case "clone" -> Kind.CLONE;
      default -> Kind.SILENT;
    };
  }

  private static boolean reflects(String method) {
    for (String start : Set.of("Field.get", "Field.set", "Array.get", "Array.set")) {
      if (method.startsWith(start)
          && Set.of("", "Boolean", "Byte", "Short", "Char", "Int", "Long", "Float", "Double")
              .contains(method.substring(start.length()))) {
        return true;
      }
    }
    return false;
  }

  private static String shortName(Class<?> declaring, String name) {
    String type = declaring.getName();
    return type.substring(type.lastIndexOf('.') + 1).concat(".").concat(name);
  }

  private static Set<String> words(String text) {
    return Set.of(text.strip().replace('\n', ' ').split(" ", -1));
  }
}
