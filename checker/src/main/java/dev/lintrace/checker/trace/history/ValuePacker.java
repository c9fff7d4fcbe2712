package dev.lintrace.checker.trace.history;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a value into a long and back. Numbers and booleans need no object while packed. */
final class ValuePacker implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int TAG_BITS = 3;
  private static final int NULL = 0;
  private static final int BOOLEAN = 1;
  private static final int INT = 2;
  private static final int LONG = 3;
  private static final int DESCENDING = 4;
  private static final int KEPT = 5;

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
    if (value instanceof Long number && fits(number)) {
      return tagged(number, LONG);
    }
    if (value instanceof DescendingNumber it && fits(it.number())) {
      return tagged(~it.number(), DESCENDING);
    }
    kept.add(value);
    return tagged(kept.size() - 1, KEPT);
  }

  /** This number in place of a packed one, in the least box; what is no number stays. */
  long renumber(long packed, long number) {
    if (!isNumber(packed)) {
      return packed;
    }
    if (tag(packed) == DESCENDING) {
      return fits(number) ? tagged(~number, DESCENDING) : pack(new DescendingNumber(number));
    }
    return fits(number) ? tagged(number, (int) number == number ? INT : LONG) : pack(number);
  }

  @Nullable Object unpack(long packed) {
    long payload = payload(packed);
    return switch (tag(packed)) {
      case NULL -> null;
      case BOOLEAN -> (Object) (payload != 0);
      case INT -> (Object) (int) payload;
      case LONG -> (Object) payload;
      case DESCENDING -> new DescendingNumber(~payload);
      default -> kept.get((int) payload);
    };
  }

  static boolean isKept(long packed) {
    return tag(packed) == KEPT;
  }

  static boolean isNumber(long packed) {
    return tag(packed) >= INT && tag(packed) <= DESCENDING;
  }

  /** Numbers of one family compare as their payloads do, and are equal if those are. */
  static long payload(long packed) {
    return packed >> TAG_BITS;
  }

  /**
   * A bit for each family of numbers (int, long, descending) that this one belongs to. A long that
   * no int equals is in two.
   */
  static int families(long packed) {
    boolean big = tag(packed) == LONG && (int) payload(packed) != payload(packed);
    return (1 << tag(packed)) | (big ? 1 << INT : 0);
  }

  private static boolean fits(long number) {
    return number << TAG_BITS >> TAG_BITS == number;
  }

  private static int tag(long packed) {
    return (int) packed & ((1 << TAG_BITS) - 1);
  }

  private static long tagged(long payload, int tag) {
    return payload << TAG_BITS | tag;
  }
}
