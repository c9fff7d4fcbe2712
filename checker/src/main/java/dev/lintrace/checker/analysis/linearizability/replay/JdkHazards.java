package dev.lintrace.checker.analysis.linearizability.replay;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The JDK's methods that a replay must not run, or cannot repeat, as {@code owner.name}. */
final class JdkHazards {
  private record Hazard(String description, Pattern methods) {
    Hazard(String description, String... methods) {
      this(description, Pattern.compile(String.join("|", methods)));
    }
  }

  private static final List<Hazard> REFUSED =
      List.of(
          new Hazard("ends the JVM", "java/lang/(System|Runtime)\\.(exit|halt)"),
          new Hazard(
              "changes the JVM",
              "java/lang/System\\.(set|clear|load).*",
              "java/lang/Runtime\\.(addShutdownHook|load.*)"),
          new Hazard(
              "uses threads of its own",
              "java/lang/Thread(\\.(<init>|start.*|of.*)|\\$Builder.*)",
              "java/util/Timer\\..*",
              "java/util/concurrent/(\\w*Executor\\w*|ForkJoin\\w*)\\..*",
              "java/util/concurrent/Complet\\w*\\.\\w*Async",
              "java/util/.*\\.parallel\\w*"),
          new Hazard(
              "uses files, processes or the network",
              "java/io/(File\\w*|RandomAccessFile|Console)\\..*",
              "java/(io/Print\\w*|util/Formatter)\\.<init>\\(Ljava/lang/String;.*",
              "java/nio/(file/(Files|spi/\\w*)|channels/.*)\\..*",
              "java/net/(\\w*Socket\\w*|\\w*URLConnection|InetAddress|http/.*)\\..*",
              "java/net/URL\\.(open\\w*|getContent)",
              "java/util/(prefs/.*|logging/(File|Socket)Handler\\..*)",
              "(java/(sql/DriverManager|rmi/.*)|javax/(net|naming|sql)/.*)\\..*",
              "java/lang/(ProcessBuilder\\..*|ProcessHandle\\..*|Runtime\\.exec)"));

  private static final List<Hazard> INFLUENCES =
      List.of(
          new Hazard(
              "the clock",
              "java/lang/System\\.(nanoTime|currentTimeMillis)",
              "java/time/.*\\.(now|system\\w*)",
              "java/util/((Date|GregorianCalendar)\\.<init>\\(\\)V|Calendar\\.getInstance)"),
          new Hazard(
              "random numbers",
              "java/lang/(Strict)?Math\\.random",
              "java/util/(Splittable)?Random\\.<init>\\(\\)V",
              "java/util/(UUID\\.randomUUID|Collections\\.shuffle|random/\\w*\\.(of|getDefault))",
              "java/(util/concurrent/ThreadLocalRandom|security/SecureRandom)\\..*"),
          new Hazard("identity hashes", "java/lang/System\\.identityHashCode"),
          new Hazard(
              "the calling thread",
              "java/lang/Thread\\.(currentThread|interrupted)",
              "java/lang/(\\w*ThreadLocal|ScopedValue)\\..*"),
          new Hazard("the garbage collector", "java/(lang/ref/.*|util/WeakHashMap\\..*)"),
          new Hazard(
              "the JVM's settings",
              "java/lang/System\\.get(env|Propert\\w*)",
              "java/lang/(Integer\\.getInteger|Long\\.getLong|Boolean\\.getBoolean)",
              "java/lang/Runtime\\.(availableProcessors|\\w*Memory)"));

  private static final Pattern PAUSES =
      Pattern.compile(
          "java/(lang/Thread|util/concurrent/TimeUnit)\\.sleep"
              + "|java/util/concurrent/locks/LockSupport\\.parkNanos");

  private JdkHazards() {}

  static @Nullable String refusal(String method, String descriptor) {
    return find(REFUSED, method, descriptor);
  }

  static @Nullable String influence(String method, String descriptor) {
    return find(INFLUENCES, method, descriptor);
  }

  /** Whether it only lets time pass, which a replay can skip. */
  static boolean pauses(String method) {
    return PAUSES.matcher(method).matches();
  }

  private static @Nullable String find(List<Hazard> hazards, String method, String descriptor) {
    for (Hazard hazard : hazards) {
      if (hazard.methods.matcher(method).matches()
          || hazard.methods.matcher(method + descriptor).matches()) {
        return hazard.description;
      }
    }
    return null;
  }
}
