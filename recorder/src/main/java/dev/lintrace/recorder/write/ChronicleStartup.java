package dev.lintrace.recorder.write;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.net.URLClassLoader;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Properties;
import net.openhft.chronicle.core.shutdown.PriorityHook;

/**
 * Starts Chronicle so that the program cannot tell: no properties, threads, hooks or log lines.
 *
 * <p>Chronicle takes its settings from system properties, and writes some, in static initializers.
 * Those run here, against a copy that is then thrown away.
 */
final class ChronicleStartup {
  private static final List<String> READERS_OF_SETTINGS =
      List.of(
          "net.openhft.chronicle.core.Jvm",
          "net.openhft.chronicle.core.io.BackgroundResourceReleaser",
          "net.openhft.chronicle.threads.DiskSpaceMonitor",
          "net.openhft.chronicle.queue.internal.AnalyticsHolder");

  private static boolean started;

  private ChronicleStartup() {}

  static synchronized void run() throws IOException, ReflectiveOperationException {
    if (started) {
      return;
    }
    if (ByteOrder.nativeOrder() != ByteOrder.LITTLE_ENDIAN) {
      throw new IOException("recording needs a little-endian processor");
    }
    if (!Object.class.getModule().isOpen("java.lang.reflect", ChronicleStartup.class.getModule())) {
      // Chronicle would fail too, but only after printing a line of its own.
      throw new IOException("Chronicle needs java.base to open java.lang.reflect");
    }
    prepareUnsafe();
    ClassLoader own = ChronicleStartup.class.getClassLoader();
    Thread thread = Thread.currentThread();
    ClassLoader hostLoader = thread.getContextClassLoader();
    Properties hostProperties = System.getProperties();
    try {
      thread.setContextClassLoader(own);
      System.setProperties(withSettings(hostProperties));
      for (String name : READERS_OF_SETTINGS) {
        Class.forName(name, true, own);
      }
      if (own instanceof URLClassLoader) {
        // Under such a loader it rewrites java.class.path. It is slow, so others leave it for
        // later.
        Class.forName("net.openhft.chronicle.wire.Wires", true, own);
      }
      PriorityHook.clear();
      started = true;
    } finally {
      System.setProperties(hostProperties);
      thread.setContextClassLoader(hostLoader);
    }
  }

  private static Properties withSettings(Properties host) {
    Properties copy = (Properties) host.clone();
    copy.remove("slf4j.provider");
    copy.setProperty("slf4j.internal.verbosity", "ERROR");
    copy.setProperty("system.properties", "lintrace-reads-no-properties-file");
    copy.setProperty("chronicle.analytics.disable", "true");
    copy.setProperty("chronicle.disk.monitor.disable", "true");
    copy.setProperty("background.releaser", "false");
    copy.setProperty("jvm.resource.tracing", "false");
    return copy;
  }

  /** From JDK 24 on, the first use of {@code sun.misc.Unsafe} prints a warning, or is denied. */
  private static void prepareUnsafe() throws IOException, ReflectiveOperationException {
    Class<?> unsafe = Class.forName("sun.misc.Unsafe");
    for (Field field : unsafe.getDeclaredFields()) {
      if (field.getName().equals("memoryAccessWarned")) {
        field.setAccessible(true);
        field.setBoolean(null, true);
      }
    }
    Field instance = unsafe.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    try {
      unsafe.getMethod("arrayBaseOffset", Class.class).invoke(instance.get(null), byte[].class);
    } catch (InvocationTargetException denied) {
      throw new IOException(
          "this JVM denies sun.misc.Unsafe, which Chronicle needs;"
              + " run it with --sun-misc-unsafe-memory-access=allow");
    }
  }
}
