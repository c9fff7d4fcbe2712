package dev.lintrace.explorer;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Copies a tree of records, collections and simple values between a JVM and its child. Java
 * serialization would do, but it starts so slowly that a small exploration takes a fifth longer.
 * The bytes name classes to instantiate, so they must never come from a file.
 */
public final class RecordCodec {
  private RecordCodec() {}

  public static byte[] encode(Object value) throws IOException, ReflectiveOperationException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    write(value, new DataOutputStream(bytes));
    return bytes.toByteArray();
  }

  public static Object decode(byte[] bytes) throws IOException, ReflectiveOperationException {
    return Objects.requireNonNull(read(new DataInputStream(new ByteArrayInputStream(bytes))));
  }

  /** Each value is a tag and a length, and then so many values, bytes or chars. */
  private static void write(@Nullable Object value, DataOutputStream out)
      throws IOException, ReflectiveOperationException {
    if (value == null) {
      writeAll("null", List.of(), out);
    } else if (value instanceof Record) {
      List<Object> values = new ArrayList<>();
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        Method accessor = component.getAccessor();
        accessor.setAccessible(true);
        values.add(accessor.invoke(value));
      }
      writeAll(value.getClass().getName(), values, out);
    } else if (value instanceof Collection<?> values) {
      writeAll(
          value instanceof SortedSet ? "sorted" : value instanceof Set ? "set" : "list",
          values,
          out);
    } else if (value instanceof SortedMap<?, ?> map) {
      writeAll("map", List.of(List.copyOf(map.keySet()), List.copyOf(map.values())), out);
    } else if (value instanceof Enum<?> constant) {
      writeAll(constant.getDeclaringClass().getName(), List.of(constant.name()), out);
    } else if (value instanceof String text) {
      out.writeUTF("chars");
      out.writeInt(text.length());
      out.writeChars(text);
    } else if (value instanceof byte[] bytes) {
      out.writeUTF("bytes");
      out.writeInt(bytes.length);
      out.write(bytes);
    } else {
      writeAll(
          value instanceof Path ? "path" : value.getClass().getName(),
          List.of(value.toString()),
          out);
    }
  }

  private static void writeAll(String tag, Collection<?> values, DataOutputStream out)
      throws IOException, ReflectiveOperationException {
    out.writeUTF(tag);
    out.writeInt(values.size());
    for (Object value : values) {
      write(value, out);
    }
  }

  private static @Nullable Object read(DataInputStream in)
      throws IOException, ReflectiveOperationException {
    String tag = in.readUTF();
    int length = in.readInt();
    if (tag.equals("bytes")) {
      return in.readNBytes(length);
    } else if (tag.equals("chars")) {
      return ByteBuffer.wrap(in.readNBytes(Character.BYTES * length)).asCharBuffer().toString();
    }
    List<Object> values = new ArrayList<>(length);
    while (values.size() < length) {
      values.add(read(in));
    }
    return switch (tag) {
      case "null" -> null;
      case "list" -> values;
      case "set" -> new LinkedHashSet<>(values);
      case "sorted" -> new TreeSet<>(values);
      case "map" -> map((List<?>) values.get(0), (List<?>) values.get(1));
      case "path" -> Path.of((String) values.get(0));
      case "java.time.Duration" -> Duration.parse((String) values.get(0));
      case "java.math.BigInteger" -> new BigInteger((String) values.get(0));
      case "java.math.BigDecimal" -> new BigDecimal((String) values.get(0));
      default -> instantiate(Class.forName(tag), values.toArray());
    };
  }

  private static SortedMap<Object, Object> map(List<?> keys, List<?> values) {
    SortedMap<Object, Object> map = new TreeMap<>();
    for (int i = 0; i < keys.size(); i++) {
      map.put(keys.get(i), values.get(i));
    }
    return map;
  }

  /** A record from its components, or an enum constant or a box from its text. */
  private static Object instantiate(Class<?> type, Object[] values)
      throws ReflectiveOperationException {
    if (!type.isRecord()) {
      return type.getMethod("valueOf", String.class).invoke(null, values);
    }
    Class<?>[] types =
        Stream.of(type.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    Constructor<?> canonical = type.getDeclaredConstructor(types);
    canonical.setAccessible(true);
    return canonical.newInstance(values);
  }
}
