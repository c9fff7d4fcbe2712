package dev.lintrace.checker.history;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a value into a long and back. Numbers and booleans need no object while packed. */
final class ValuePacker {
  private static final int TAG_BITS = 3;
  private static final int NULL = 0;
  private static final int BOOLEAN = 1;
  private static final int INT = 2;
  private static final int LONG = 3;
  private static final int KEPT = 4;

  private final List<Object> kept = new ArrayList<>();

  long pack(@Nullable Object value) {
    if (value == null) {
      return NULL;
    }
    if (value instanceof Boolean flag) {
      return tagged(flag ? 1 : 0, BOOLEAN);
    }
    if (value instanceof Integer number) {
      return tagged(number, INT);
    }
    if (value instanceof Long number && number << TAG_BITS >> TAG_BITS == number) {
      return tagged(number, LONG);
    }
    kept.add(value);
    return tagged(kept.size() - 1, KEPT);
  }

  @Nullable Object unpack(long packed) {
    long payload = packed >> TAG_BITS;
    return switch ((int) packed & ((1 << TAG_BITS) - 1)) {
      case NULL -> null;
      case BOOLEAN -> (Object) (payload != 0);
      case INT -> (Object) (int) payload;
      case LONG -> (Object) payload;
      default -> kept.get((int) payload);
    };
  }

  private static long tagged(long payload, int tag) {
    return payload << TAG_BITS | tag;
  }
}
