package dev.lintrace.e2e.correct;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** As the system class loader, it is initialized before any agent starts. */
public final class EarlyLoader extends URLClassLoader {
  static final Queue<Integer> OLDER_THAN_THE_AGENT = new ConcurrentLinkedQueue<>(List.of(1, 2, 3));

  public EarlyLoader(ClassLoader parent) {
    super(new URL[0], parent);
  }

  /** The JVM hands over an agent's jar by this name. */
  void appendToClassPathForInstrumentation(String jar) throws MalformedURLException {
    addURL(Path.of(jar).toUri().toURL());
  }
}
