package dev.lintrace.explorer.client;

import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.EnumConstant;
import dev.lintrace.checker.trace.history.OpaqueValue;
import dev.lintrace.checker.trace.history.Values;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the program's objects into the values of a history, which compare across executions. It
 * runs none of the program's code. An object whose contents it cannot take is known by class alone.
 */
public final class ResultValues {
  private static final int MAX_DEPTH = 6;
  private static final long RECEIVER = 0;

  private static final Set<Class<?>> IMMUTABLE =
      Set.of(
          Boolean.class,
          Character.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          String.class,
          BigInteger.class,
          BigDecimal.class);

  /** No views: what one shows at the return is not what the call answered. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "java\\.util\\.(ArrayList|Arrays\\$ArrayList|LinkedList|ArrayDeque|(Linked)?Hash(Set|Map)"
              + "|(ImmutableCollections\\$|Collections\\$(Empty|Singleton))\\w+"
              + "|KeyValueHolder|AbstractMap\\$SimpleImmutableEntry)");

  private ResultValues() {}

  static boolean isImmutable(Class<?> type) {
    return IMMUTABLE.contains(BoundArgument.boxed(type));
  }

  /** The explored object, where a call returns it. */
  static Object receiver(Object object) {
    return new OpaqueValue(RECEIVER, object.getClass().getName(), OpaqueValue.Equality.EXACT);
  }

  static @Nullable Object of(@Nullable Object value) {
    return of(value, MAX_DEPTH);
  }

  /** Whether equal frozen values mean equal answers. */
  public static boolean isExact(@Nullable Object frozen) {
    if (frozen instanceof CollectionContents contents) {
      return isExact(contents.elements());
    }
    if (frozen instanceof Map<?, ?> map) {
      return isExact(map.keySet()) && isExact(map.values());
    }
    if (frozen instanceof Collection<?> parts) {
      return parts.stream().allMatch(ResultValues::isExact);
    }
    return !(frozen instanceof OpaqueValue object) || object.id() == RECEIVER;
  }

  @SuppressWarnings("EnumOrdinal") // It is the order of a sorted collection.
  private static @Nullable Object of(@Nullable Object value, int depth) {
    if (value == null || IMMUTABLE.contains(value.getClass())) {
      return value;
    }
    if (value instanceof Enum<?> one) {
      return new EnumConstant(one.getDeclaringClass().getName(), one.name(), one.ordinal());
    }
    try {
      return depth == 0 ? opaque(value) : contents(value, depth - 1);
    } catch (ReflectiveOperationException | RuntimeException closedOrHalfChanged) {
      return opaque(value);
    }
  }

  private static Object contents(Object value, int depth) throws ReflectiveOperationException {
    Class<?> type = value.getClass();
    if (type.isArray()) {
      return all(
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList(),
          depth);
    }
    if (value instanceof Optional<?> optional) {
      return all(optional.stream().toList(), depth);
    }
    if (type.isRecord()) {
      List<@Nullable Object> parts = new ArrayList<>();
      for (RecordComponent component : type.getRecordComponents()) {
        Field field = type.getDeclaredField(component.getName());
        field.setAccessible(true);
        parts.add(of(field.get(value), depth));
      }
      return parts;
    }
    return PLAIN.matcher(type.getName()).matches() ? plain(value, depth) : opaque(value);
  }

  private static Object plain(Object value, int depth) {
    if (value instanceof Map.Entry<?, ?> entry) {
      Object pair = all(Arrays.asList(entry.getKey(), entry.getValue()), depth);
      return new CollectionContents(Arrays.asList(pair), false);
    }
    if (value instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> entries = new TreeMap<>(Values.ORDER);
      map.forEach((key, held) -> entries.put(of(key, depth), of(held, depth)));
      return entries;
    }
    if (value instanceof Collection<?> collection) {
      List<@Nullable Object> elements = all(collection, depth);
      if (value instanceof Set) {
        elements.sort(Values.ORDER);
      }
      return elements;
    }
    return opaque(value);
  }

  private static List<@Nullable Object> all(Collection<?> values, int depth) {
    List<@Nullable Object> frozen = new ArrayList<>();
    values.forEach(value -> frozen.add(of(value, depth)));
    return frozen;
  }

  private static OpaqueValue opaque(Object value) {
    String name = value.getClass().getName();
    return new OpaqueValue(
        RECEIVER + 1 + (name.hashCode() & 0xFFFF), name, OpaqueValue.Equality.EXACT);
  }
}
