package dev.lintrace.agent;

import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What the agent needs of the JDK's internals. They are opened to its loader, not the program's.
 */
final class JdkAccess {
  /** The JDK runs its exit hooks in the order of their slots; the program's are all in slot 1. */
  private static final int EXIT_SLOT = 8;

  /** What Chronicle needs beyond {@code java.base}. */
  private static final String MODULE = "jdk.unsupported";

  private final Class<?> accessType;
  private final Object access;

  JdkAccess(Instrumentation instrumentation) throws ReflectiveOperationException {
    Set<Module> agent = Set.of(JdkAccess.class.getModule());
    instrumentation.redefineModule(
        Object.class.getModule(),
        Set.of(),
        Map.of(
            "jdk.internal.access",
            agent,
            "jdk.internal.misc",
            agent,
            "jdk.internal.module",
            agent,
            "jdk.internal.ref",
            agent),
        Map.of(
            "java.lang",
            agent,
            "java.lang.reflect",
            agent,
            "java.lang.invoke",
            agent,
            "java.util.concurrent.atomic",
            agent,
            "java.util.concurrent.locks",
            agent,
            "java.util",
            agent,
            "sun.nio.ch",
            agent),
        Set.of(),
        Map.of());
    accessType = Class.forName("jdk.internal.access.JavaLangAccess");
    access =
        Class.forName("jdk.internal.access.SharedSecrets")
            .getMethod("getJavaLangAccess")
            .invoke(null);
  }

  /** A program on the module path starts with only the JDK's modules that it requires. */
  void loadModule() throws ReflectiveOperationException {
    if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
    }
  }

  static boolean isHookDefined() {
    try {
      Class.forName("java.lintrace.Hook", false, null);
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  /** Appending a jar to the boot class path would do too, but makes the JVM print a warning. */
  void defineHook() throws IOException, ReflectiveOperationException {
    for (String simpleName :
        List.of("Call", "Hook", "Stripe", "Probe", "ProbeSource", "ReflectionHook", "TestHook")) {
      String name = "java.lintrace.".concat(simpleName);
      String resource = name.replace('.', '/').concat(".class");
      try (InputStream in = JdkAccess.class.getClassLoader().getResourceAsStream(resource)) {
        byte[] classFile = Objects.requireNonNull(in, resource).readAllBytes();
        accessType
            .getMethod(
                "defineClass",
                ClassLoader.class,
                String.class,
                byte[].class,
                ProtectionDomain.class,
                String.class)
            .invoke(access, null, name, classFile, null, null);
      }
    }
  }

  /** Runs the task after the program's shutdown hooks, so that their calls are recorded too. */
  void atExit(Runnable task) throws ReflectiveOperationException {
    try {
      accessType
          .getMethod("registerShutdownHook", int.class, boolean.class, Runnable.class)
          .invoke(access, EXIT_SLOT, false, task);
    } catch (InvocationTargetException slotTaken) {
      Runtime.getRuntime().addShutdownHook(new Thread(task, "lintrace-exit"));
    }
  }
}
