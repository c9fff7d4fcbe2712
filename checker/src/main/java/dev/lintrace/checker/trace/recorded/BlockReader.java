package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.trace.recorded.BlockWriter.Tag;
import dev.lintrace.recorder.format.IdEquality;
import dev.lintrace.recorder.read.TraceValue.EnumRef;
import dev.lintrace.recorder.read.TraceValue.OpaqueRef;
import dev.lintrace.recorder.read.TraceValue.Snapshot;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Unpacks what a {@link BlockWriter} wrote. */
final class BlockReader {
  private static final Tag[] TAGS = Tag.values();
  private static final IdEquality[] EQUALITIES = IdEquality.values();

  private final ByteBuffer bytes;
  private long lastTimestamp;

  BlockReader(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  boolean hasMore() {
    return bytes.hasRemaining();
  }

  long number() {
    long zigzag = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes.get();
      zigzag |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
  }

  long timestamp() {
    lastTimestamp += number();
    return lastTimestamp;
  }

  int integer() {
    return (int) number();
  }

  List<@Nullable Object> values() {
    int size = integer();
    if (size == 0) {
      return List.of();
    }
    @Nullable Object[] values = new Object[size];
    for (int i = 0; i < size; i++) {
      values[i] = value();
    }
    return Arrays.asList(values);
  }

  @Nullable Object value() {
    return switch (TAGS[integer()]) {
      case NULL -> null;
      case FALSE -> false;
      case TRUE -> true;
      case INT -> integer();
      case LONG -> number();
      case SHORT -> (short) number();
      case BYTE -> (byte) number();
      case CHAR -> (char) number();
      case FLOAT -> Float.intBitsToFloat(integer());
      case DOUBLE -> Double.longBitsToDouble(number());
      case STRING -> string();
      case ENUM -> new EnumRef(integer());
      case OPAQUE -> new OpaqueRef(number(), integer(), EQUALITIES[integer()]);
      case SNAPSHOT -> {
        boolean ownOrder = number() != 0;
        yield new Snapshot(values(), ownOrder);
      }
      case LIST -> values();
    };
  }

  private String string() {
    char[] text = new char[integer()];
    for (int i = 0; i < text.length; i++) {
      text[i] = (char) (number() + '@');
    }
    return new String(text);
  }
}
