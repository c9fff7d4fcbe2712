package dev.lintrace.scheduler.weave;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Loads the program's classes, woven. One that cannot be woven is loaded as it is, and noted. */
public final class ProgramLoader extends URLClassLoader {
  static {
    registerAsParallelCapable();
  }

  final Set<String> woven = ConcurrentHashMap.newKeySet();

  /** For each class that could not be woven, why. */
  final Map<String, String> failures = new ConcurrentHashMap<>();

  /** It sees no other classes than those on the path and the JDK's. */
  public ProgramLoader(URL[] classPath) {
    super(classPath, getPlatformClassLoader());
  }

  /**
   * A line for each class that could not be woven. It runs the JVM's verifier on each, so that a
   * fault of the weaving is never taken for an exception of the program.
   */
  @SuppressWarnings("checkstyle:UnusedLocalVariable")
  public List<String> unwoven() {
    Map<String, String> all = new TreeMap<>(failures);
    for (String name : List.copyOf(woven)) {
      try {
        // This links the class, and does not initialize it.
        var unused = loadClass(name).getConstructors();
      } catch (VerifyError | ClassFormatError e) {
        all.put(name, ClassWeaver.reason(e));
      } catch (ClassNotFoundException | LinkageError e) {
        // It would lack the same class if it were not woven.
      }
    }
    List<String> lines = new ArrayList<>();
    for (Map.Entry<String, String> failure : all.entrySet()) {
      lines.add(failure.getKey() + " cannot be woven: " + failure.getValue());
    }
    return lines;
  }

  /** Looks here first for a class file, since the parent would search every module for it. */
  @Override
  public @Nullable URL getResource(String name) {
    URL own = name.endsWith(".class") && !name.startsWith("java") ? findResource(name) : null;
    return own != null ? own : super.getResource(name);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    URL url = findResource(name.replace('.', '/').concat(".class"));
    if (url == null) {
      throw new ClassNotFoundException(name);
    }
    try {
      URLConnection connection = url.openConnection();
      byte[] classFile;
      try (InputStream in = connection.getInputStream()) {
        classFile = weave(name, in.readAllBytes());
      }
      CodeSource source = new CodeSource(origin(connection), (CodeSigner[]) null);
      return defineClass(name, classFile, 0, classFile.length, source);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private @Nullable URL origin(URLConnection connection) {
    if (connection instanceof JarURLConnection jar) {
      return jar.getJarFileURL();
    }
    for (URL folder : getURLs()) {
      if (connection.getURL().getPath().startsWith(folder.getPath())) {
        return folder;
      }
    }
    return null;
  }

  private byte[] weave(String name, byte[] classFile) {
    try {
      byte[] result = ClassWeaver.weave(classFile, this);
      woven.add(name);
      return result;
    } catch (RuntimeException e) {
      failures.put(name, ClassWeaver.reason(e));
      return classFile;
    }
  }
}
