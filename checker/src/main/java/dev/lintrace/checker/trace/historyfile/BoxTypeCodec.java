package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.DescendingNumber;
import dev.lintrace.checker.trace.history.EnumConstant;
import dev.lintrace.checker.trace.history.OpaqueValue;
import dev.lintrace.checker.trace.text.MalformedTextException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the Java type of a recorded value through an export and back. The file holds the nearest
 * plain value, and one letter for each value and element tells what it was: the JVM's letter for a
 * box, {@code E} for an enum constant, {@code O}, {@code V} or {@code U} for an object by its
 * {@link OpaqueValue.Sameness}, {@code L} or {@code T} for contents without or with a comparator,
 * and a dot for what needs no help.
 */
final class BoxTypeCodec {
  private static final char PLAIN = '.';
  private static final Map<Character, OpaqueValue.Equality> SAMENESS =
      Map.of(
          'O', OpaqueValue.Equality.EXACT,
          'V', OpaqueValue.Equality.IDENTITY_ONLY,
          'U', OpaqueValue.Equality.UNRELIABLE);

  private final StringBuilder letters;
  private int next;

  BoxTypeCodec(String letters) {
    this.letters = new StringBuilder(letters);
  }

  /** The letters of the values that were made plain so far, without the dots at their end. */
  String letters() {
    int end = letters.length();
    while (end > 0 && letters.charAt(end - 1) == PLAIN) {
      end--;
    }
    return letters.substring(0, end);
  }

  List<@Nullable Object> plainAll(List<?> values) {
    List<@Nullable Object> plain = new ArrayList<>(values.size());
    values.forEach(value -> plain.add(plain(value)));
    return plain;
  }

  @Nullable Object plain(@Nullable Object value) {
    letters.append(letter(value));
    if (value instanceof List<?> list) {
      return plainAll(list);
    }
    if (value instanceof CollectionContents contents) {
      return plainAll(contents.elements());
    }
    if (value instanceof OpaqueValue opaque) {
      return ordered("id", opaque.id(), "class", opaque.className());
    }
    if (value instanceof EnumConstant it) {
      return ordered("enum", it.className(), "name", it.name(), "ordinal", it.ordinal());
    }
    if (value instanceof DescendingNumber descending) {
      return CanonicalNumbers.parse(BigInteger.valueOf(descending.number()).negate().toString());
    }
    return value instanceof Character || hasNoPlainNumber(value) ? String.valueOf(value) : value;
  }

  List<@Nullable Object> restoreAll(List<?> values, FileEntry place) throws MalformedTextException {
    List<@Nullable Object> restored = new ArrayList<>(values.size());
    for (Object value : values) {
      restored.add(restore(value, place));
    }
    return restored;
  }

  @Nullable Object restore(@Nullable Object value, FileEntry place) throws MalformedTextException {
    char letter = next < letters.length() ? letters.charAt(next++) : PLAIN;
    if (value instanceof List<?> list && (letter == PLAIN || letter == 'L' || letter == 'T')) {
      List<@Nullable Object> elements = restoreAll(list, place);
      return letter == PLAIN ? elements : new CollectionContents(elements, letter == 'T');
    }
    if (letter == PLAIN) {
      return value;
    }
    if (letter == 'E') {
      FileEntry it = FileEntry.of(value, place.line());
      return new EnumConstant(it.text("enum"), it.text("name"), (int) it.whole("ordinal"));
    }
    OpaqueValue.Equality sameness = SAMENESS.get(letter);
    if (sameness != null) {
      FileEntry it = FileEntry.of(value, place.line());
      return new OpaqueValue(it.whole("id"), it.text("class"), sameness);
    }
    try {
      return box(letter, String.valueOf(value));
    } catch (IllegalArgumentException e) {
      throw place.malformed(
          "\"boxes\" does not fit the value " + MalformedTextException.quote(value));
    }
  }

  private static Object box(char letter, String text) {
    if (letter == 'C' && text.length() == 1) {
      return text.charAt(0);
    }
    return switch (letter) {
      case 'J' -> (Object) Long.valueOf(text);
      case 'S' -> (Object) Short.valueOf(text);
      case 'B' -> (Object) Byte.valueOf(text);
      case 'F' -> (Object) Float.valueOf(text);
      case 'D' -> (Object) Double.valueOf(text);
      default -> throw new IllegalArgumentException();
    };
  }

  private static char letter(@Nullable Object value) {
    if (value instanceof OpaqueValue opaque) {
      return switch (opaque.equality()) {
        case EXACT -> 'O';
        case IDENTITY_ONLY -> 'V';
        case UNRELIABLE -> 'U';
      };
    }
    if (value instanceof CollectionContents contents) {
      return contents.hasComparator() ? 'T' : 'L';
    }
    if (value instanceof Long number) {
      return number == number.intValue() ? 'J' : PLAIN;
    }
    if (value instanceof Double number) {
      return number % 1 == 0 || hasNoPlainNumber(number) ? 'D' : PLAIN;
    }
    return switch (value == null ? "" : value.getClass().getSimpleName()) {
      case "EnumConstant" -> 'E';
      case "Character" -> 'C';
      case "Short" -> 'S';
      case "Byte" -> 'B';
      case "Float" -> 'F';
      default -> PLAIN;
    };
  }

  private static boolean hasNoPlainNumber(@Nullable Object value) {
    if (!(value instanceof Double || value instanceof Float)) {
      return false;
    }
    double number = ((Number) value).doubleValue();
    return !Double.isFinite(number) || Double.compare(number, -0.0) == 0;
  }

  private static Map<Object, Object> ordered(Object... keysAndValues) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return map;
  }
}
