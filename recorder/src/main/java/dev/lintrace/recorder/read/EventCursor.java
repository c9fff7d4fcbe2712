package dev.lintrace.recorder.read;

import dev.lintrace.recorder.format.DamageException;
import dev.lintrace.recorder.format.IdEquality;
import dev.lintrace.recorder.format.ValueTags;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the numbers, texts and values of one event. It trusts no length that it meets. */
final class EventCursor {
  private static final int MAX_DEPTH = 64;
  private static final IdEquality[] EQUALITIES = IdEquality.values();

  private byte[] bytes = new byte[0];
  private int position;
  private int end;

  EventCursor over(byte[] source, int from, int to) {
    bytes = source;
    position = from;
    end = to;
    return this;
  }

  boolean hasMore() {
    return position < end;
  }

  long unsigned() throws DamageException {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE && position < end; shift += 7) {
      byte next = bytes[position++];
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw new DamageException("an event ends inside a number");
  }

  long signed() throws DamageException {
    long zigzag = unsigned();
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  int id() throws DamageException {
    return (int) unsigned();
  }

  String text() throws DamageException {
    char[] chars = new char[count(unsigned())];
    for (int i = 0; i < chars.length; i++) {
      chars[i] = (char) unsigned();
    }
    return new String(chars);
  }

  /** The texts up to the end of the event. */
  List<String> texts() throws DamageException {
    List<String> texts = new ArrayList<>();
    while (hasMore()) {
      texts.add(text());
    }
    return List.copyOf(texts);
  }

  /** The values up to the end of the event. */
  List<@Nullable Object> values() throws DamageException {
    List<@Nullable Object> values = new ArrayList<>(hasMore() ? 2 : 0);
    while (hasMore()) {
      values.add(value());
    }
    return values;
  }

  @Nullable Object value() throws DamageException {
    return value(0);
  }

  private @Nullable Object value(int depth) throws DamageException {
    int tag = id();
    return switch (tag) {
      case ValueTags.NULL -> null;
      case ValueTags.FALSE -> false;
      case ValueTags.TRUE -> true;
      case ValueTags.BYTE -> Byte.valueOf((byte) signed());
      case ValueTags.SHORT -> Short.valueOf((short) signed());
      case ValueTags.CHAR -> Character.valueOf((char) unsigned());
      case ValueTags.INT -> Integer.valueOf((int) signed());
      case ValueTags.LONG -> Long.valueOf(signed());
      case ValueTags.FLOAT -> Float.valueOf(Float.intBitsToFloat(Integer.reverse(id())));
      case ValueTags.DOUBLE -> Double.valueOf(Double.longBitsToDouble(Long.reverse(unsigned())));
      case ValueTags.STRING -> text();
      case ValueTags.ENUM -> new TraceValue.EnumRef(id());
      case ValueTags.ELEMENTS, ValueTags.ENTRIES -> snapshot(tag == ValueTags.ENTRIES, depth + 1);
      case ValueTags.OPAQUE, ValueTags.OPAQUE + 1, ValueTags.OPAQUE + 2 ->
          new TraceValue.OpaqueRef(unsigned(), id(), EQUALITIES[tag - ValueTags.OPAQUE]);
      default -> throw new DamageException("a value has the unknown tag " + tag);
    };
  }

  private TraceValue.Snapshot snapshot(boolean entries, int depth) throws DamageException {
    if (depth > MAX_DEPTH) {
      throw new DamageException("values nest too deep");
    }
    long header = unsigned();
    List<@Nullable Object> elements = new ArrayList<>();
    for (int left = count(header >>> 1); left > 0; left--) {
      elements.add(entries ? Arrays.asList(value(depth), value(depth)) : value(depth));
    }
    return new TraceValue.Snapshot(elements, (header & 1) != 0);
  }

  /** Each item takes at least a byte. */
  private int count(long claimed) throws DamageException {
    if (claimed < 0 || claimed > end - position) {
      throw new DamageException("a length reaches past the end of its event");
    }
    return (int) claimed;
  }
}
