package dev.lintrace.scheduler.weave;

import dev.lintrace.scheduler.weave.Callee.Kind;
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
 * Decides what a call of a method means, and weaves a class of {@code java.util} or its subpackages
 * when controlled code is first about to enter it.
 */
final class Callees {
  private static final String LAMBDA = "$$Lambda";

  private final Instrumentation instrumentation;
  private final ClassWeaver weaver;

  /** For each class of the JDK that was tried, why it could not be woven; null if it was. */
  private final Map<Class<?>, @Nullable String> tried = new HashMap<>();

  Callees(Instrumentation instrumentation, ClassWeaver weaver) {
    this.instrumentation = instrumentation;
    this.weaver = weaver;
  }

  synchronized Callee of(
      Class<?> declaring, Class<?> receiver, String name, String descriptor, boolean isNative)
      throws ClassNotFoundException {
    String type = declaring.getName();
    Callee opaque = new Callee(Kind.OPAQUE, type.concat(".").concat(name));
    if (declaring.getClassLoader() instanceof ProgramLoader loader) {
      String failure = loader.failure(type);
      if (failure != null) {
        return unwoven(type, failure);
      }
      boolean forwards = isLambda(declaring) || Proxy.isProxyClass(declaring);
      return forwards || (loader.hasWoven(type) && !isNative) ? Callee.SILENT : opaque;
    } else if (!declaring.getModule().isNamed()) {
      return opaque;
    }
    Kind known = KnownCalls.of(declaring, receiver, name, descriptor);
    if (known != null) {
      return new Callee(
          known,
          known == Kind.UNSUPPORTED || known == Kind.UNSEEN_READ
              ? KnownCalls.deed(declaring, name)
              : opaque.text());
    } else if (isNative || !isWeavable(declaring)) {
      return opaque;
    } else if (isLambda(declaring)) {
      String host = type.substring(0, type.indexOf(LAMBDA));
      boolean onlyCombines =
          host.startsWith("java.util.function.")
              || host.equals("java.util.Comparator")
              || host.equals("java.util.Map$Entry");
      Kind kind = onlyCombines ? Kind.JDK_LAMBDA : Kind.JDK_FUNCTION;
      return woven(host, new Callee(kind, "a function of ".concat(host)));
    }
    return woven(type, new Callee(Kind.JDK, MethodCode.signature(type, name, descriptor)));
  }

  private static boolean isLambda(Class<?> type) {
    return type.isHidden() && type.getName().contains(LAMBDA);
  }

  private static boolean isWeavable(Class<?> type) {
    String name = type.getName();
    return type.getModule() == Object.class.getModule()
        && (name.startsWith("java.util.")
            || type == Iterable.class
            || name.equals(KnownCalls.ARRAYS_SUPPORT)
            || name.startsWith("jdk.internal.util.random."));
  }

  /** The class is initialized first, or its initializer could take the place of the callee. */
  private Callee woven(String name, Callee callee) throws ClassNotFoundException {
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

  private static Callee unwoven(String type, String failure) {
    return new Callee(Kind.UNSUPPORTED, "enters " + type + ", which cannot be woven: " + failure);
  }
}
