package dev.lintrace.scheduler.weave;

import dev.lintrace.instrument.jdk.JdkBehavior;
import dev.lintrace.instrument.jdk.JdkMethods;
import dev.lintrace.scheduler.weave.ResolvedCall.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides how the scheduler treats a call, and weaves a class of {@code java.util} or its
 * subpackages when controlled code is first about to enter it.
 */
final class CallResolver {
  private static final String LAMBDA = "$$Lambda";

  private final Instrumentation instrumentation;
  private final ClassWeaver weaver;

  /** For each class of the JDK that was tried, why it could not be woven; null if it was. */
  private final Map<Class<?>, @Nullable String> tried = new HashMap<>();

  CallResolver(Instrumentation instrumentation, ClassWeaver weaver) {
    this.instrumentation = instrumentation;
    this.weaver = weaver;
  }

  synchronized ResolvedCall of(
      Class<?> declaring, Class<?> receiver, String name, String descriptor, boolean isNative)
      throws ClassNotFoundException {
    String type = declaring.getName();
    ResolvedCall opaque = new ResolvedCall(Kind.OPAQUE, type.concat(".").concat(name));
    if (declaring.getClassLoader() instanceof ProgramLoader loader) {
      String failure = loader.failure(type);
      if (failure != null) {
        return unwoven(type, failure);
      }
      boolean forwards = isLambda(declaring) || Proxy.isProxyClass(declaring);
      return forwards || (loader.hasWoven(type) && !isNative) ? ResolvedCall.SILENT : opaque;
    } else if (!declaring.getModule().isNamed()) {
      return opaque;
    }
    Kind known = known(declaring, receiver, name, descriptor);
    if (known == Kind.UNSUPPORTED || known == Kind.UNSEEN_READ) {
      String method = type.substring(type.lastIndexOf('.') + 1).concat(".").concat(name);
      return new ResolvedCall(
          known, name.equals("start") ? "starts a thread" : "calls ".concat(method));
    } else if (known != null) {
      return new ResolvedCall(known, opaque.text());
    } else if (isNative || !isWeavable(declaring)) {
      return opaque;
    } else if (isLambda(declaring)) {
      String host = type.substring(0, type.indexOf(LAMBDA));
      boolean onlyCombines =
          host.startsWith("java.util.function.")
              || host.equals("java.util.Comparator")
              || host.equals("java.util.Map$Entry");
      Kind kind = onlyCombines ? Kind.JDK_LAMBDA : Kind.JDK_FUNCTION;
      return woven(host, new ResolvedCall(kind, "a function of ".concat(host)));
    }
    return woven(
        type, new ResolvedCall(Kind.JDK, ControlEmitter.signature(type, name, descriptor)));
  }

  /** What the JDK table makes of a call; null if the method must be woven, or else is opaque. */
  private static @Nullable Kind known(
      Class<?> declaring, Class<?> receiver, String name, String descriptor) {
    Class<?> listed = Throwable.class.isAssignableFrom(declaring) ? Throwable.class : declaring;
    JdkBehavior behavior = JdkMethods.rule(listed.getName(), name, descriptor).behavior();
    if (behavior == JdkBehavior.ORDINARY) {
      // These two are facts about the receiver, so they hold for the methods that it inherits.
      JdkBehavior own = JdkMethods.rule(receiver.getName(), name, descriptor).behavior();
      behavior = own == JdkBehavior.RANDOM || own == JdkBehavior.RECEIVER_ONLY ? own : behavior;
    }
    return switch (behavior) {
      // Woven callers read the arrays themselves, and call a substitute for the monitor.
      case PURE, READS_IN_BULK, USES_MONITOR -> Kind.SILENT;
      case EMPTY_CONSTRUCTOR -> isWeavable(declaring) ? null : Kind.SILENT;
      case OPAQUE -> Kind.OPAQUE;
      case RECEIVER_ONLY -> Kind.OPAQUE_ON_RECEIVER;
      case THREAD_LOCAL -> Kind.OPAQUE_ON_THREAD;
      case ALLOCATES -> Kind.ALLOCATION;
      case CLONES -> Kind.CLONE;
      case IDENTITY_HASH -> Kind.IDENTITY_HASH;
      case READS_CLOCK -> Kind.CLOCK;
      case RANDOM -> Kind.RANDOM;
      case REFLECTIVE_READ -> Kind.UNSEEN_READ;
      case REFLECTIVE_WRITE, SUSPENDS, STARTS_THREAD, THREAD_CONTROL, EXITS, HALTS ->
          Kind.UNSUPPORTED;
      case ORDINARY, READ_ONLY, RANDOM_SEED, MAKES_GETTER, MAKES_SETTER, BLOCKS, COLLECTS_GARBAGE ->
          null;
    };
  }

  private static boolean isLambda(Class<?> type) {
    return type.isHidden() && type.getName().contains(LAMBDA);
  }

  private static boolean isWeavable(Class<?> type) {
    String name = type.getName();
    return type.getModule() == Object.class.getModule()
        && (name.startsWith("java.util.")
            || type == Iterable.class
            || name.equals("jdk.internal.util.ArraysSupport")
            || name.startsWith("jdk.internal.util.random."));
  }

  /** The class is initialized first, or its initializer could take the place of the callee. */
  private ResolvedCall woven(String name, ResolvedCall callee) throws ClassNotFoundException {
    Class<?> type = Class.forName(name, true, null);
    if (!tried.containsKey(type)) {
      tried.put(type, redefine(type));
    }
    String failure = tried.get(type);
    return failure == null ? callee : unwoven(name, failure);
  }

  private @Nullable String redefine(Class<?> type) {
    String resource = type.getName().replace('.', '/').concat(".class");
    try (InputStream in = type.getModule().getResourceAsStream(resource)) {
      if (in == null) {
        return "it has no class file";
      }
      byte[] woven = weaver.weave(in.readAllBytes(), null);
      instrumentation.redefineClasses(new ClassDefinition(type, woven));
      return null;
    } catch (IOException
        | ClassNotFoundException
        | UnmodifiableClassException
        | RuntimeException
        | LinkageError e) {
      return ClassWeaver.reason(e);
    }
  }

  private static ResolvedCall unwoven(String type, String failure) {
    return new ResolvedCall(
        Kind.UNSUPPORTED, "enters " + type + ", which cannot be woven: " + failure);
  }
}
