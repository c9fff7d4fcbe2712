package dev.lintrace.checker.analysis.linearizability.replay;

import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.EnumConstant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Turns the values of a history back into objects of the program. */
final class ArgumentBuilder {
  private final ClassLoader loader;
  private final Map<ArgumentProxy, Object> proxies = new ConcurrentHashMap<>();
  private final Map<Object, Object> boxes = new ConcurrentHashMap<>();

  ArgumentBuilder(ClassLoader loader) {
    this.loader = loader;
  }

  /** Whether the program may have passed an equal object that was not the same. */
  static boolean mayBeEqualCopy(@Nullable Object value, Class<?> type) {
    return !type.isPrimitive()
        && (value instanceof String
            || value instanceof Double
            || (value instanceof Number number && number.longValue() != number.byteValue()));
  }

  /** Equal strings and boxes are one object, unless {@code apart} asks for a new one. */
  @Nullable Object build(@Nullable Object value, Class<?> type, boolean apart)
      throws ReflectiveOperationException {
    if (value instanceof ArgumentProxy argument) {
      return proxies.computeIfAbsent(argument, key -> key.newProxy(loader));
    }
    if (value instanceof EnumConstant constant) {
      var field = loader.loadClass(constant.className()).getDeclaredField(constant.name());
      field.trySetAccessible();
      return field.get(null);
    }
    if (value instanceof CollectionContents contents) {
      return collect(contents, type);
    }
    if (value == null || !mayBeEqualCopy(value, type)) {
      return value;
    }
    if (value instanceof String text) {
      return apart ? new String(text.toCharArray()) : text.intern();
    }
    return apart ? reboxed(value) : boxes.computeIfAbsent(value, key -> key);
  }

  private static Object reboxed(Object box) throws ReflectiveOperationException {
    return box.getClass().getMethod("valueOf", String.class).invoke(null, box.toString());
  }

  private Object collect(CollectionContents contents, Class<?> type)
      throws ReflectiveOperationException {
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    List<@Nullable Object> list = new ArrayList<>();
    for (Object element : contents.elements()) {
      if (element instanceof List<?> pair) {
        map.put(build(pair.get(0), Object.class, false), build(pair.get(1), Object.class, false));
      } else {
        list.add(build(element, Object.class, false));
      }
    }
    return type == Map.class ? map : type == Set.class ? new LinkedHashSet<>(list) : list;
  }
}
