package dev.lintrace.scheduler.weave;

import dev.lintrace.instrument.jdk.JdkBehavior;
import dev.lintrace.instrument.jdk.JdkMethods;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides how the scheduler treats a call, and weaves a class of {@code java.util} or its
 * subpackages when controlled code is first about to enter it.
 */
final class CallResolver {
  private static final String LAMBDA = "$$Lambda";

  /** For each class of the JDK that was tried, why it could not be woven; null if it was. */
  private static final Map<Class<?>, @Nullable String> TRIED = new HashMap<>();

  private static @Nullable Instrumentation instrumentation;

  private CallResolver() {}

  static synchronized void install(Instrumentation given) {
    instrumentation = given;
  }

  static synchronized ResolvedCall of(
      Class<?> declaring, Class<?> receiver, String name, String descriptor, boolean isNative)
      throws ClassNotFoundException {
    String type = declaring.getName();
    ResolvedCall opaque = new ResolvedCall(JdkBehavior.OPAQUE, type + "." + name, null);
    if (declaring.getClassLoader() instanceof ProgramLoader loader) {
      String failure = loader.failures.get(type);
      if (failure != null) {
        return unwoven(type, failure);
      }
      boolean forwards = isLambda(declaring) || Proxy.isProxyClass(declaring);
      return forwards || (loader.woven.contains(type) && !isNative) ? ResolvedCall.SILENT : opaque;
    } else if (!declaring.getModule().isNamed()) {
      return opaque;
    }
    JdkBehavior behavior = behavior(declaring, receiver, name, descriptor);
    boolean isWeavable = !isNative && isWeavable(declaring);
    return switch (behavior) {
      case ORDINARY, READ_ONLY, RANDOM_SEED, MAKES_GETTER, MAKES_SETTER, BLOCKS, COLLECTS_GARBAGE ->
          isWeavable ? woven(declaring, name, descriptor) : opaque;
      case EMPTY_CONSTRUCTOR ->
          isWeavable ? woven(declaring, name, descriptor) : ResolvedCall.SILENT;
      case REFLECTIVE_READ,
          REFLECTIVE_WRITE,
          SUSPENDS,
          STARTS_THREAD,
          THREAD_CONTROL,
          EXITS,
          HALTS -> {
        String method = type.substring(type.lastIndexOf('.') + 1) + "." + name;
        yield new ResolvedCall(
            behavior, name.equals("start") ? "starts a thread" : "calls " + method, null);
      }
      default -> new ResolvedCall(behavior, opaque.text(), null);
    };
  }

  private static JdkBehavior behavior(
      Class<?> declaring, Class<?> receiver, String name, String descriptor) {
    Class<?> listed = Throwable.class.isAssignableFrom(declaring) ? Throwable.class : declaring;
    JdkBehavior behavior = JdkMethods.rule(listed.getName(), name, descriptor).behavior();
    if (behavior != JdkBehavior.ORDINARY) {
      return behavior;
    }
    // These two are facts about the receiver, so they hold for the methods that it inherits.
    JdkBehavior own = JdkMethods.rule(receiver.getName(), name, descriptor).behavior();
    return own == JdkBehavior.RANDOM || own == JdkBehavior.RECEIVER_ONLY ? own : behavior;
  }

  private static ResolvedCall woven(Class<?> declaring, String name, String descriptor)
      throws ClassNotFoundException {
    String type = declaring.getName();
    if (!isLambda(declaring)) {
      String signature = ControlEmitter.signature(type, name, descriptor);
      return weave(type, new ResolvedCall(JdkBehavior.PURE, "", signature));
    }
    // Any other lambda may be a reference to a method that is not woven.
    String host = type.substring(0, type.indexOf(LAMBDA));
    boolean onlyCombines =
        host.startsWith("java.util.function.")
            || host.equals("java.util.Comparator")
            || host.equals("java.util.Map$Entry");
    JdkBehavior behavior = onlyCombines ? JdkBehavior.PURE : JdkBehavior.OPAQUE;
    return weave(
        host, new ResolvedCall(behavior, "a function of " + host, ResolvedCall.ANY_METHOD));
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
  private static ResolvedCall weave(String name, ResolvedCall callee)
      throws ClassNotFoundException {
    Class<?> type = Class.forName(name, true, null);
    if (!TRIED.containsKey(type)) {
      TRIED.put(type, redefine(type));
    }
    String failure = TRIED.get(type);
    return failure == null ? callee : unwoven(name, failure);
  }

  private static @Nullable String redefine(Class<?> type) {
    String resource = type.getName().replace('.', '/').concat(".class");
    try (InputStream in = type.getModule().getResourceAsStream(resource)) {
      if (in == null) {
        return "it has no class file";
      }
      byte[] woven = ClassWeaver.weave(in.readAllBytes(), null);
      Objects.requireNonNull(instrumentation).redefineClasses(new ClassDefinition(type, woven));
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
    return ResolvedCall.unsupported("enters " + type + ", which cannot be woven: " + failure);
  }
}
