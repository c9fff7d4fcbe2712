package dev.lintrace.agent.weave;

import dev.lintrace.agent.calls.ThreadState;
import dev.lintrace.agent.identity.WeakIdentityTable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/**
 * The supertypes of classes that are not loaded yet, read from their class files. What cannot be
 * read is left out, and made up for when the first instance appears.
 */
final class Hierarchy {
  private final WeakIdentityTable<Known> loaders = new WeakIdentityTable<>(0);

  /** All supertypes of the class that is being defined. */
  Set<String> supertypes(ClassReader type, @Nullable ClassLoader loader, boolean muted) {
    Search search = new Search(loader, muted);
    List<String> direct = direct(type);
    search.known.put(binaryName(type.getClassName()), direct);
    search.addAll(direct);
    return search.found;
  }

  /** All supertypes of a class; none if its class file is not found. */
  Set<String> supertypes(String name, @Nullable ClassLoader loader, boolean muted) {
    Search search = new Search(loader, muted);
    search.addAll(search.directSupertypes(name));
    return search.found;
  }

  static String binaryName(String internalName) {
    return internalName.replace('/', '.');
  }

  private static List<String> direct(ClassReader type) {
    List<String> names = new ArrayList<>();
    if (type.getSuperName() != null) {
      names.add(binaryName(type.getSuperName()));
    }
    for (String implemented : type.getInterfaces()) {
      names.add(binaryName(implemented));
    }
    return names;
  }

  private final class Search {
    final Set<String> found = new LinkedHashSet<>();
    final Map<String, List<String>> known;
    private final ClassLoader loader;
    private final boolean muted;

    Search(@Nullable ClassLoader definer, boolean muted) {
      loader = definer == null ? ClassLoader.getPlatformClassLoader() : definer;
      this.muted = muted;
      Known entry = loaders.get(loader);
      known = (entry != null ? entry : loaders.add(loader, new Known(loader))).supertypes;
    }

    void addAll(List<String> names) {
      for (String name : names) {
        if (found.add(name)) {
          addAll(directSupertypes(name));
        }
      }
    }

    List<String> directSupertypes(String name) {
      List<String> direct = known.get(name);
      if (direct == null) {
        try {
          byte[] classFile = read(name.replace('.', '/').concat(".class"));
          direct = classFile == null ? List.of() : direct(new ClassReader(classFile));
        } catch (IOException | RuntimeException unreadable) {
          direct = List.of();
        }
        known.put(name, direct);
      }
      return direct;
    }

    /** The loader is the program's, and what it does to traced objects must not go unrecorded. */
    private byte @Nullable [] read(String resource) throws IOException {
      ThreadState thread = ThreadState.current();
      thread.muted = muted;
      try (InputStream in = loader.getResourceAsStream(resource)) {
        return in == null ? null : in.readAllBytes();
      } finally {
        thread.muted = true;
      }
    }
  }

  private static final class Known extends WeakIdentityTable.Entry {
    final Map<String, List<String>> supertypes = new ConcurrentHashMap<>();

    Known(ClassLoader loader) {
      super(loader);
    }
  }
}
