package dev.lintrace.instrument.bytecode;

import dev.lintrace.instrument.access.DeclaredField;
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
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/**
 * The supertypes and fields of the classes that one loader can name, read from their class files so
 * that none is loaded. What cannot be read is left out. Classes go by their binary names.
 */
public class ClassHierarchy {
  private static final WeakIdentityTable<LoaderCache> CACHES = new WeakIdentityTable<>(0);

  private static final class LoaderCache extends WeakIdentityTable.Entry {
    final Map<String, List<String>> directSupertypes = new ConcurrentHashMap<>();
    final Map<String, Map<String, DeclaredField>> fields = new ConcurrentHashMap<>();

    LoaderCache(ClassLoader loader) {
      super(loader);
    }
  }

  private final ClassLoader loader;
  private final LoaderCache cache;

  /** The loader is null for the JDK's. */
  public ClassHierarchy(@Nullable ClassLoader definer) {
    loader = definer == null ? ClassLoader.getPlatformClassLoader() : definer;
    LoaderCache known = CACHES.get(loader);
    cache = known != null ? known : CACHES.add(loader, new LoaderCache(loader));
  }

  public static String binaryName(String internalName) {
    return internalName.replace('/', '.');
  }

  /** For reports. {@code getSimpleName} would load the enclosing class. */
  public static String simpleName(Class<?> type) {
    String name = type.getTypeName();
    int nested = name.lastIndexOf('$') + 1;
    boolean isNamed = nested < name.length() && Character.isLetter(name.charAt(nested));
    return name.substring(Math.max(name.lastIndexOf('.') + 1, isNamed ? nested : 0));
  }

  /** Notes the supertypes of a class that is being defined, which may have no file. */
  public final void addSupertypes(ClassReader type) {
    cache.directSupertypes.put(binaryName(type.getClassName()), directSupertypes(type));
  }

  /** Notes its fields, which takes longer. */
  public final void addFields(ClassReader type) {
    cache.fields.put(binaryName(type.getClassName()), declaredFields(type));
  }

  /** Direct or not; none if the class file is not found. */
  public final Set<String> supertypes(String name) {
    return withSupertypes(directSupertypes(name), new LinkedHashSet<>());
  }

  /** A class and all its supertypes. */
  public final Set<String> lineage(String name) {
    return withSupertypes(List.of(name), new LinkedHashSet<>());
  }

  /** Null if there is none, or if the class file is not found. */
  public final @Nullable String superclass(String name) {
    List<String> direct = directSupertypes(name);
    return direct.isEmpty() ? null : direct.get(0);
  }

  /** A field that cannot be found is taken for the class's own, an int, and not final. */
  public final DeclaredField field(String className, String name) {
    for (String type : lineage(className)) {
      DeclaredField field = fieldsOf(type).get(name);
      if (field != null) {
        return field;
      }
    }
    return new DeclaredField(className, name, "I", 0);
  }

  /** The fields that a class declares, by name. */
  public final Map<String, DeclaredField> fieldsOf(String name) {
    Map<String, DeclaredField> declared = cache.fields.get(name);
    if (declared == null) {
      ClassReader type = open(name);
      declared = type == null ? Map.of() : declaredFields(type);
      cache.fields.put(name, declared);
    }
    return declared;
  }

  /** This runs the loader's code, which may be the program's. */
  protected byte @Nullable [] read(String resource) throws IOException {
    try (InputStream in = loader.getResourceAsStream(resource)) {
      return in == null ? null : in.readAllBytes();
    }
  }

  private @Nullable ClassReader open(String name) {
    try {
      byte[] classFile = read(name.replace('.', '/').concat(".class"));
      return classFile == null ? null : new ClassReader(classFile);
    } catch (IOException | RuntimeException unreadable) {
      return null;
    }
  }

  private Set<String> withSupertypes(List<String> names, Set<String> found) {
    for (String name : names) {
      if (found.add(name)) {
        withSupertypes(directSupertypes(name), found);
      }
    }
    return found;
  }

  private List<String> directSupertypes(String name) {
    List<String> direct = cache.directSupertypes.get(name);
    if (direct == null) {
      ClassReader type = open(name);
      direct = type == null ? List.of() : directSupertypes(type);
      cache.directSupertypes.put(name, direct);
    }
    return direct;
  }

  private static List<String> directSupertypes(ClassReader type) {
    List<String> names = new ArrayList<>();
    if (type.getSuperName() != null) {
      names.add(binaryName(type.getSuperName()));
    }
    for (String implemented : type.getInterfaces()) {
      names.add(binaryName(implemented));
    }
    return names;
  }

  private static Map<String, DeclaredField> declaredFields(ClassReader type) {
    ClassNode node = new ClassNode();
    type.accept(node, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    Map<String, DeclaredField> fields = new HashMap<>();
    for (FieldNode field : node.fields) {
      fields.put(
          field.name,
          new DeclaredField(binaryName(node.name), field.name, field.desc, field.access));
    }
    return fields;
  }
}
