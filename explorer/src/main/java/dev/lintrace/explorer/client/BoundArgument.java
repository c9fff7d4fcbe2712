package dev.lintrace.explorer.client;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A literal, converted for one parameter.
 *
 * @param cost ranks overloads as Java does: widening, then boxing, then what Java would not convert
 * @param value makes arrays and collections anew each time, since a call may keep or change them
 */
record BoundArgument(int cost, Supplier<@Nullable Object> value) {
  private static final int BOXED = 10;
  private static final int AS_SUPERTYPE = 11;
  private static final int AS_OBJECT = 12;
  private static final int BEYOND_JAVA = 100;

  private static final List<Class<?>> WIDENING =
      List.of(Integer.class, Long.class, Float.class, Double.class);
  private static final List<Class<?>> NUMBERS =
      List.of(
          Long.class,
          Short.class,
          Byte.class,
          Double.class,
          Float.class,
          BigInteger.class,
          BigDecimal.class);

  /** Null if the literal does not suit the type. */
  static @Nullable BoundArgument of(
      @Nullable Object literal, Type generic, GenericTypeResolver generics) {
    Class<?> type = generics.raw(generic);
    if (literal == null) {
      return type.isPrimitive() ? null : constant(type == Object.class ? AS_OBJECT : BOXED, null);
    }
    if (literal instanceof List<?> elements) {
      return list(elements, generic, generics);
    }
    if (literal instanceof Map<?, ?> entries) {
      return map(entries, generic, generics);
    }
    Object plain = literal instanceof BigDecimal decimal ? (Object) decimal.doubleValue() : literal;
    Class<?> box = boxed(type);
    if (box.isInstance(plain)) {
      return constant(type.isPrimitive() ? 0 : costAs(type, plain.getClass()), plain);
    }
    if (literal instanceof Number number) {
      int from = WIDENING.indexOf(plain.getClass());
      int widening = type.isPrimitive() && from >= 0 ? WIDENING.indexOf(box) - from : 0;
      Object converted = convert(number, box);
      int cost = widening > 0 ? widening : BEYOND_JAVA + NUMBERS.indexOf(box);
      return converted == null ? null : constant(cost, converted);
    }
    if (literal instanceof String text && box == Character.class && text.length() == 1) {
      return constant(type.isPrimitive() ? BEYOND_JAVA : BEYOND_JAVA + 1, text.charAt(0));
    }
    if (type.isEnum()) {
      for (Object constant : type.getEnumConstants()) {
        if (((Enum<?>) constant).name().equals(literal)) {
          return constant(BEYOND_JAVA, constant);
        }
      }
    }
    return null;
  }

  static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  private static int costAs(Class<?> type, Class<?> own) {
    return type == own ? BOXED : type == Object.class ? AS_OBJECT : AS_SUPERTYPE;
  }

  private static BoundArgument constant(int cost, @Nullable Object value) {
    return new BoundArgument(cost, () -> value);
  }

  private static @Nullable Object convert(Number number, Class<?> box) {
    if (box == Double.class) {
      return number.doubleValue();
    }
    if (box == Float.class) {
      return number.floatValue();
    }
    if (box == BigDecimal.class) {
      return new BigDecimal(number.toString());
    }
    if (number instanceof BigDecimal) {
      return null;
    }
    BigInteger whole = new BigInteger(number.toString());
    if (box == Long.class && whole.bitLength() < Long.SIZE) {
      return whole.longValue();
    }
    if (box == Short.class && whole.bitLength() < Short.SIZE) {
      return whole.shortValue();
    }
    if (box == Byte.class && whole.bitLength() < Byte.SIZE) {
      return whole.byteValue();
    }
    return box == BigInteger.class ? whole : null;
  }

  private static @Nullable BoundArgument list(
      List<?> literals, Type generic, GenericTypeResolver generics) {
    Class<?> type = generics.raw(generic);
    Type element = type.isArray() ? type.getComponentType() : generics.argument(generic, 0);
    BoundArgument[] parts = ofEach(literals, element, generics);
    if (parts == null) {
      return null;
    }
    if (type.isArray()) {
      int highestCost = Arrays.stream(parts).mapToInt(BoundArgument::cost).max().orElse(0);
      return container(
          BEYOND_JAVA + highestCost, parts, values -> array(type.getComponentType(), values));
    }
    if (type.isAssignableFrom(ArrayList.class)) {
      return container(costAs(type, List.class), parts, all -> new ArrayList<>(Arrays.asList(all)));
    }
    return type.isAssignableFrom(LinkedHashSet.class)
        ? container(BEYOND_JAVA, parts, values -> new LinkedHashSet<>(Arrays.asList(values)))
        : null;
  }

  private static @Nullable BoundArgument map(
      Map<?, ?> literals, Type generic, GenericTypeResolver generics) {
    Class<?> type = generics.raw(generic);
    BoundArgument[] keys = ofEach(literals.keySet(), generics.argument(generic, 0), generics);
    BoundArgument[] values = ofEach(literals.values(), generics.argument(generic, 1), generics);
    if (keys == null || values == null || !type.isAssignableFrom(LinkedHashMap.class)) {
      return null;
    }
    return new BoundArgument(
        costAs(type, Map.class),
        () -> {
          Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
          for (int i = 0; i < keys.length; i++) {
            map.put(keys[i].value.get(), values[i].value.get());
          }
          return map;
        });
  }

  private static BoundArgument @Nullable [] ofEach(
      Iterable<?> literals, Type type, GenericTypeResolver generics) {
    List<BoundArgument> parts = new ArrayList<>();
    for (Object literal : literals) {
      BoundArgument part = of(literal, type, generics);
      if (part == null) {
        return null;
      }
      parts.add(part);
    }
    return parts.toArray(BoundArgument[]::new);
  }

  private static BoundArgument container(
      int cost, BoundArgument[] parts, Function<@Nullable Object[], Object> container) {
    return new BoundArgument(cost, () -> container.apply(values(parts)));
  }

  static @Nullable Object[] values(BoundArgument[] arguments) {
    @Nullable Object[] values = new Object[arguments.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = arguments[i].value.get();
    }
    return values;
  }

  private static Object array(Class<?> component, @Nullable Object[] values) {
    Object array = Array.newInstance(component, values.length);
    for (int i = 0; i < values.length; i++) {
      Array.set(array, i, values[i]);
    }
    return array;
  }
}
