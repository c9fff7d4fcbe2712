package dev.lintrace.explorer.client;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A method that generated clients call.
 *
 * @param roles a letter for each parameter: {@link #KEY}, {@link #NEW_VALUE} or {@link #OLD_VALUE}
 * @param isCore whether the larger clients call it too
 */
record CallTemplate(String name, String roles, List<Class<?>> types, boolean isCore) {
  /** One of a few keys, on which the calls collide. */
  static final char KEY = 'k';

  /** A value that no other call adds. */
  static final char NEW_VALUE = 'v';

  /** The first value that was added. */
  static final char OLD_VALUE = 'o';

  /** An operation with its keys, each given by its rank from 0. */
  record Use(CallTemplate operation, List<Integer> ranks) {
    ClientCall call(List<Integer> keys, int oldValue, IntSupplier newValues) {
      List<@Nullable Object> args = new ArrayList<>();
      int keysUsed = 0;
      for (int i = 0; i < operation.roles.length(); i++) {
        int number =
            switch (operation.roles.charAt(i)) {
              case KEY -> keys.get(ranks.get(keysUsed++));
              case NEW_VALUE -> newValues.getAsInt();
              case OLD_VALUE -> oldValue;
              default -> throw new IllegalStateException("no such role in " + operation.roles);
            };
        args.add(literal(operation.types.get(i), number));
      }
      return new ClientCall(operation.name, args);
    }
  }

  boolean takes(char role) {
    return roles.indexOf(role) >= 0;
  }

  /** With one key there is one use, though its keys differ: {@code move(1, 1)} tells nothing. */
  List<Use> uses(int keys) {
    int wanted = (int) roles.chars().filter(role -> role == KEY).count();
    List<Use> uses = new ArrayList<>();
    for (int choice = 0; choice < (keys == 1 ? 1 : 1 << wanted); choice++) {
      List<Integer> ranks = new ArrayList<>();
      for (int i = 0; i < wanted; i++) {
        ranks.add((i + (choice >> i)) % 2);
      }
      uses.add(new Use(this, ranks));
    }
    return uses;
  }

  /** A call with the first key and the first values. */
  ClientCall example() {
    return uses(1).get(0).call(List.of(1, 2), 1, () -> 1);
  }

  /** The value of a type that stands for a number; null if the type is not simple. */
  static @Nullable Object literal(Class<?> type, int number) {
    Class<?> box = BoundArgument.boxed(type);
    if (box == Boolean.class) {
      return number % 2 != 0;
    }
    if (box == String.class || box == CharSequence.class || box == Character.class) {
      return Character.toString('a' + Math.floorMod(number - 1, 26)).intern();
    }
    if (type.isEnum() && type != TimeUnit.class && type.getEnumConstants().length > 0) {
      Object[] constants = type.getEnumConstants();
      return ((Enum<?>) constants[Math.floorMod(number - 1, constants.length)]).name();
    }
    return ResultValues.isImmutable(type) || type.isAssignableFrom(Integer.class) ? number : null;
  }
}
