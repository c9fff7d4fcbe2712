package dev.lintrace.agent.boot;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.security.cert.Certificate;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Loads the agent and its libraries, and sees nothing of the program. The JVM puts the agent's jar
 * on the class path, so they lie in a folder of it, with class files renamed: there neither the
 * program's loader nor a class-path scanner takes them for classes, resources or services.
 */
final class IsolatedLoader extends ClassLoader {
  private static final String FOLDER = "META-INF/lintrace/";

  static {
    registerAsParallelCapable();
  }

  private final ProtectionDomain domain;
  private final URI location;
  private final ZipFile jar;

  IsolatedLoader(ProtectionDomain domain) throws IOException, URISyntaxException {
    super("lintrace", getPlatformClassLoader());
    // Coverage agents leave alone the classes that come from no location.
    this.domain =
        new ProtectionDomain(new CodeSource(null, (Certificate[]) null), domain.getPermissions());
    this.location = domain.getCodeSource().getLocation().toURI();
    this.jar = new ZipFile(new File(location));
    // So that the agent can tell its version, which is in the jar's manifest.
    String version = getClass().getPackage().getImplementationVersion();
    definePackage("dev.lintrace.agent", null, null, null, null, version, null, null);
  }

  /** Looks here first, since the program may have its own ASM on the boot class path. */
  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    ZipEntry entry =
        name.startsWith("java.") ? null : entry(name.replace('.', '/').concat(".class"));
    if (entry == null) {
      return getParent().loadClass(name);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      try (InputStream in = jar.getInputStream(entry)) {
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length, domain);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    ZipEntry entry = entry(name);
    try {
      return entry == null ? getParent().getResourceAsStream(name) : jar.getInputStream(entry);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected @Nullable URL findResource(String name) {
    ZipEntry entry = entry(name);
    try {
      return entry == null ? null : URI.create("jar:" + location + "!/" + entry.getName()).toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected Enumeration<URL> findResources(String name) {
    URL url = findResource(name);
    return Collections.enumeration(url == null ? List.of() : List.of(url));
  }

  private @Nullable ZipEntry entry(String name) {
    return jar.getEntry(FOLDER.concat(name.endsWith(".class") ? name.concat("data") : name));
  }
}
