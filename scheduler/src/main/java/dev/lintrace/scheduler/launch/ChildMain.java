package dev.lintrace.scheduler.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Method;
import java.security.ProtectionDomain;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The start of a child JVM, and its agent. It must not name a class of the boot package. */
public final class ChildMain {
  private static @Nullable Instrumentation given;

  private ChildMain() {}

  public static void premain(@Nullable String options, Instrumentation instrumentation) {
    given = instrumentation;
  }

  /** Takes the name of the task's class, and the agent's jar, which has done its work by now. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    new File(arguments[1]).delete();
    InputStream fromParent = System.in;
    OutputStream toParent = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));
    System.setIn(InputStream.nullInputStream());
    System.setOut(System.err);
    Instrumentation instrumentation = Objects.requireNonNull(given);
    openJdk(instrumentation, ChildMain.class.getModule());
    defineBootClasses();
    ChildContext child = new ChildContext(instrumentation, toParent);
    byte[] request = ChildMessage.read(fromParent).body();
    new ParentWatch(fromParent).start();
    try {
      ChildTask task =
          Class.forName(arguments[0]).asSubclass(ChildTask.class).getConstructor().newInstance();
      child.send(new ChildMessage(ChildMessage.ANSWER, task.run(request, child)));
    } catch (Exception | Error e) {
      e.printStackTrace();
      child.send(new ChildMessage(ChildMessage.FAILURE, e.toString().getBytes(UTF_8)));
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  /** The program's own JVM may have been given any {@code --add-opens}, so it gets them all. */
  static void openJdk(Instrumentation instrumentation, Module to) {
    Module base = Object.class.getModule();
    Map<String, Set<Module>> opens = new HashMap<>();
    for (String name : base.getPackages()) {
      opens.put(name, Set.of(to));
    }
    instrumentation.redefineModule(base, Set.of(), Map.of(), opens, Set.of(), Map.of());
  }

  private static void defineBootClasses() throws IOException, ReflectiveOperationException {
    Class<?> type = Class.forName("jdk.internal.misc.Unsafe");
    Object unsafe = type.getMethod("getUnsafe").invoke(null);
    Method define =
        type.getMethod(
            "defineClass",
            String.class,
            byte[].class,
            int.class,
            int.class,
            ClassLoader.class,
            ProtectionDomain.class);
    for (String simpleName : List.of("BlockingHooks", "Control", "Controller", "Substitutes")) {
      String name = "dev.lintrace.scheduler.boot.".concat(simpleName);
      String resource = name.replace('.', '/').concat(".class");
      try (InputStream in = ChildMain.class.getModule().getResourceAsStream(resource)) {
        byte[] classFile = Objects.requireNonNull(in, resource).readAllBytes();
        define.invoke(unsafe, name, classFile, 0, classFile.length, null, null);
      }
      // Woven classes of the JDK must not be the first to need it.
      Class.forName(name, true, null);
    }
  }

  /** The parent sends nothing more, so the input ends only when the parent does. */
  private static final class ParentWatch extends Thread {
    private final InputStream fromParent;

    ParentWatch(InputStream fromParent) {
      super("lintrace-parent-watch");
      this.fromParent = fromParent;
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        fromParent.transferTo(OutputStream.nullOutputStream());
      } catch (IOException brokenPipe) {
        // A broken pipe also means that the parent has ended.
      }
      Runtime.getRuntime().halt(1);
    }
  }
}
