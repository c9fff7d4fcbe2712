package dev.lintrace.checker.trace.recorded;

import dev.lintrace.recorder.read.TraceValue.EnumRef;
import dev.lintrace.recorder.read.TraceValue.OpaqueRef;
import dev.lintrace.recorder.read.TraceValue.Snapshot;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Packs numbers and recorded values for {@link BlockReader}. The bytes never outlive a check. */
final class BlockWriter {
  /** What follows in the bytes. */
  enum Tag {
    NULL,
    FALSE,
    TRUE,
    INT,
    LONG,
    SHORT,
    BYTE,
    CHAR,
    FLOAT,
    DOUBLE,
    STRING,
    ENUM,
    OPAQUE,
    SNAPSHOT,
    LIST
  }

  private static final int LONGEST_NUMBER = 10;
  private static final int MOST_KEPT = 16 << 10;

  private byte[] bytes = new byte[64];
  private int size;
  private long lastTimestamp;

  int size() {
    return size;
  }

  /** Moves what was written to the store. */
  BlockStore.Block seal(BlockStore store) {
    BlockStore.Block block = store.add(bytes, size);
    if (bytes.length > MOST_KEPT) {
      bytes = new byte[64]; // One huge event must not keep its room for ever.
    }
    size = 0;
    lastTimestamp = 0;
    return block;
  }

  /** Seven bits a byte, after a zigzag that keeps small negative numbers short. */
  void number(long value) {
    if (bytes.length - size < LONGEST_NUMBER) {
      bytes = Arrays.copyOf(bytes, Math.multiplyExact(bytes.length, 2));
    }
    byte[] out = bytes;
    int at = size;
    long rest = (value << 1) ^ (value >> 63);
    for (; (rest >>> 7) != 0; rest >>>= 7) {
      out[at++] = (byte) (rest | 0x80);
    }
    out[at] = (byte) rest;
    size = at + 1;
  }

  /** As the distance from the block's last, which is short. */
  void timestamp(long timestamp) {
    number(timestamp - lastTimestamp);
    lastTimestamp = timestamp;
  }

  @SuppressWarnings("EnumOrdinal") // Written and read by one process.
  void constant(Enum<?> constant) {
    number(constant.ordinal());
  }

  void values(List<?> values) {
    number(values.size());
    for (Object value : values) {
      value(value);
    }
  }

  void value(@Nullable Object value) {
    if (value == null) {
      constant(Tag.NULL);
    } else if (value instanceof Boolean flag) {
      constant(flag ? Tag.TRUE : Tag.FALSE);
    } else if (value instanceof Integer number) {
      tagged(Tag.INT, number);
    } else if (value instanceof Long number) {
      tagged(Tag.LONG, number);
    } else if (value instanceof Short number) {
      tagged(Tag.SHORT, number);
    } else if (value instanceof Byte number) {
      tagged(Tag.BYTE, number);
    } else if (value instanceof Character letter) {
      tagged(Tag.CHAR, letter);
    } else if (value instanceof Float number) {
      tagged(Tag.FLOAT, Float.floatToRawIntBits(number));
    } else if (value instanceof Double number) {
      tagged(Tag.DOUBLE, Double.doubleToRawLongBits(number));
    } else if (value instanceof String text) {
      string(text);
    } else if (value instanceof EnumRef ref) {
      tagged(Tag.ENUM, ref.constant());
    } else if (value instanceof OpaqueRef ref) {
      tagged(Tag.OPAQUE, ref.id());
      number(ref.classId());
      constant(ref.idEquality());
    } else if (value instanceof Snapshot snapshot) {
      tagged(Tag.SNAPSHOT, snapshot.ownOrder() ? 1 : 0);
      values(snapshot.elements());
    } else {
      constant(Tag.LIST);
      values((List<?>) value);
    }
  }

  /** Char by char, since a charset would lose a lone surrogate; the offset makes ASCII one byte. */
  private void string(String text) {
    tagged(Tag.STRING, text.length());
    for (int i = 0; i < text.length(); i++) {
      number(text.charAt(i) - '@');
    }
  }

  private void tagged(Tag tag, long payload) {
    constant(tag);
    number(payload);
  }
}
