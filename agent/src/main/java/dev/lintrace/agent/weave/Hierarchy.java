package dev.lintrace.agent.weave;

import dev.lintrace.agent.calls.ThreadState;
import dev.lintrace.instrument.runtime.WeakIdentityTable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/**
 * The supertypes and fields of classes that are not loaded yet, read from their class files. What
 * cannot be read is left out, and made up for when the first instance appears.
 */
public final class Hierarchy {
  private final WeakIdentityTable<Known> loaders = new WeakIdentityTable<>(0);
  private final boolean isRecording;

  Hierarchy() {
    this(true);
  }

  /** Where nothing is recorded, there is no guard to lower while a loader runs. */
  public Hierarchy(boolean isRecording) {
    this.isRecording = isRecording;
  }

  /** A field, the class that declares it, and whether it is of an array's or an atomic's type. */
  record Declared(String className, String name, int modifiers, boolean canKeep) {
    boolean isFinal() {
      return (modifiers & Opcodes.ACC_FINAL) != 0;
    }

    boolean isVolatile() {
      return (modifiers & Opcodes.ACC_VOLATILE) != 0;
    }

    boolean isSame(Declared other) {
      return className.equals(other.className) && name.equals(other.name);
    }
  }

  /** The classes that the one being defined can name. */
  public Search from(ClassReader type, @Nullable ClassLoader loader, boolean muted) {
    Search search = new Search(loader, muted);
    search.known.put(binaryName(type.getClassName()), direct(type));
    search.fields.put(binaryName(type.getClassName()), declaredFields(type));
    return search;
  }

  /** All supertypes of the class that is being defined. */
  Set<String> supertypes(ClassReader type, @Nullable ClassLoader loader, boolean muted) {
    Search search = new Search(loader, muted);
    List<String> direct = direct(type);
    search.known.put(binaryName(type.getClassName()), direct);
    return search.withSupertypes(direct);
  }

  /** All supertypes of a class; none if its class file is not found. */
  Set<String> supertypes(String name, @Nullable ClassLoader loader, boolean muted) {
    Search search = new Search(loader, muted);
    return search.withSupertypes(search.directSupertypes(name));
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

  private static Map<String, Declared> declaredFields(ClassReader type) {
    ClassNode node = new ClassNode();
    type.accept(node, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    Map<String, Declared> fields = new HashMap<>();
    for (FieldNode field : node.fields) {
      boolean canKeep = AtomicCalls.canKeep(field.desc);
      fields.put(
          field.name, new Declared(binaryName(node.name), field.name, field.access, canKeep));
    }
    return fields;
  }

  /** Looks classes up as one loader does, during one transformation. */
  public final class Search {
    private final Map<String, List<String>> known;
    private final Map<String, Map<String, Declared>> fields;
    private final ClassLoader loader;
    private final boolean muted;

    private Search(@Nullable ClassLoader definer, boolean muted) {
      loader = definer == null ? ClassLoader.getPlatformClassLoader() : definer;
      this.muted = muted;
      Known entry = loaders.get(loader);
      Known classes = entry != null ? entry : loaders.add(loader, new Known(loader));
      known = classes.supertypes;
      fields = classes.fields;
    }

    /** A class and all its supertypes. */
    Set<String> lineage(String name) {
      return withSupertypes(List.of(name));
    }

    /** A field that cannot be found is taken for the class's own, and not final. */
    Declared field(String className, String name) {
      for (String type : lineage(className)) {
        Declared field = fieldsOf(type).get(name);
        if (field != null) {
          return field;
        }
      }
      return new Declared(className, name, 0, false);
    }

    /** Null if there is none, or if the class file is not found. */
    @Nullable String superclass(String name) {
      List<String> direct = directSupertypes(name);
      return direct.isEmpty() ? null : direct.get(0);
    }

    private Set<String> withSupertypes(List<String> names) {
      Set<String> found = new LinkedHashSet<>();
      addAll(names, found);
      return found;
    }

    private void addAll(List<String> names, Set<String> found) {
      for (String name : names) {
        if (found.add(name)) {
          addAll(directSupertypes(name), found);
        }
      }
    }

    Map<String, Declared> fieldsOf(String name) {
      Map<String, Declared> declared = fields.get(name);
      if (declared == null) {
        ClassReader type = open(name);
        declared = type == null ? Map.of() : declaredFields(type);
        fields.put(name, declared);
      }
      return declared;
    }

    private @Nullable ClassReader open(String name) {
      try {
        byte[] classFile = read(name.replace('.', '/').concat(".class"));
        return classFile == null ? null : new ClassReader(classFile);
      } catch (IOException | RuntimeException unreadable) {
        return null;
      }
    }

    private List<String> directSupertypes(String name) {
      List<String> direct = known.get(name);
      if (direct == null) {
        ClassReader type = open(name);
        direct = type == null ? List.of() : direct(type);
        known.put(name, direct);
      }
      return direct;
    }

    /** The loader is the program's, and what it does to traced objects must not go unrecorded. */
    private byte @Nullable [] read(String resource) throws IOException {
      if (!isRecording) {
        return load(resource);
      }
      ThreadState thread = ThreadState.current();
      thread.muted = muted;
      try {
        return load(resource);
      } finally {
        thread.muted = true;
      }
    }

    private byte @Nullable [] load(String resource) throws IOException {
      try (InputStream in = loader.getResourceAsStream(resource)) {
        return in == null ? null : in.readAllBytes();
      }
    }
  }

  private static final class Known extends WeakIdentityTable.Entry {
    final Map<String, List<String>> supertypes = new ConcurrentHashMap<>();
    final Map<String, Map<String, Declared>> fields = new ConcurrentHashMap<>();

    Known(ClassLoader loader) {
      super(loader);
    }
  }
}
