package dev.lintrace.checker.analysis.linearizability.replay;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Loads the program's classes apart from the checker's own, and has {@link SandboxInstrumenter}
 * rewrite them.
 */
final class SandboxClassLoader extends URLClassLoader {
  private static final int DEEPEST_CONSTANT = 4;

  /** Classes whose instances never change, or not in a way that a result could show. */
  private static final Pattern STATELESS =
      Pattern.compile(
          "java\\.lang\\.(Object|Class|invoke\\..*)|java\\.(math|time|util\\.regex)\\..*"
              + "|java\\.util\\.(ImmutableCollections\\$List|Collections\\$(Empty|Reverse)).*"
              + "|java\\.util\\.concurrent\\.(locks\\..*|.*FieldUpdater.*)"
              + "|sun\\.(misc\\.Unsafe|nio\\.cs\\..*)|.*Logger");

  private final Map<String, Boolean> constants = new ConcurrentHashMap<>();

  SandboxClassLoader(URL[] classPath) {
    super(classPath, ClassLoader.getPlatformClassLoader());
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    if (name.equals(SandboxHooks.class.getName())) {
      return SandboxHooks.class;
    }
    if (name.equals(ArgumentProxy.Marked.class.getName())) {
      return ArgumentProxy.Marked.class;
    }
    try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (file == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] instrumented = SandboxInstrumenter.instrument(file.readAllBytes());
      return defineClass(name, instrumented, 0, instrumented.length);
    } catch (IOException | RuntimeException e) {
      throw new ClassFormatError(name + " cannot be read: " + e.getMessage());
    }
  }

  /** Whether a static field, given as {@code owner#name}, is the same for every call. */
  boolean isConstant(String field) {
    Boolean known = constants.get(field);
    if (known == null) {
      String[] parts = field.split("#", 2);
      try {
        Field found = find(loadClass(parts[0]), parts[1]);
        // The compiler's own fields hold an enum's values, or a switch's table.
        known = found.isSynthetic() || isFrozen(found, null, DEEPEST_CONSTANT);
      } catch (ReflectiveOperationException e) {
        known = false;
      }
      constants.put(field, known);
    }
    return known;
  }

  private static Field find(Class<?> type, String name) throws NoSuchFieldException {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          return field;
        }
      }
    }
    return type.getField(name);
  }

  private static boolean isFrozen(Field field, @Nullable Object owner, int depth)
      throws IllegalAccessException {
    if (depth == 0 || !Modifier.isFinal(field.getModifiers()) || !field.trySetAccessible()) {
      return false;
    }
    Object value = field.get(owner);
    if (value == null
        || ObjectImage.isValue(value)
        || STATELESS.matcher(value.getClass().getName()).matches()
        || (value instanceof Enum<?> && value.getClass().getModule().isNamed())) {
      return true;
    }
    if (value.getClass().isArray()) {
      return Array.getLength(value) == 0;
    }
    for (Field inner : InstanceLayout.declaredFields(value.getClass())) {
      if (inner.getDeclaringClass() != Enum.class && !isFrozen(inner, value, depth - 1)) {
        return false;
      }
    }
    return true;
  }
}
