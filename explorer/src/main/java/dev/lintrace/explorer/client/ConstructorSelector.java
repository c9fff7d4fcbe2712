package dev.lintrace.explorer.client;

import dev.lintrace.checker.trace.BadInputException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the constructor where a setup names none. */
final class ConstructorSelector {
  /** A power of two, and more than any generated client adds. */
  private static final int CAPACITY = 8;

  private ConstructorSelector() {}

  /** The setup, with a {@code new} at its head unless the class needs no arguments. */
  static List<ClientCall> complete(ExploredClass target, List<ClientCall> setup)
      throws BadInputException {
    if (!setup.isEmpty() && setup.get(0).constructs()) {
      return setup;
    }
    ClientCall defaultCall = defaultCall(target);
    return defaultCall.args().isEmpty()
        ? setup
        : Stream.concat(Stream.of(defaultCall), setup.stream()).toList();
  }

  /** A second size is most often a maximum, so each is twice the one before. */
  private static ClientCall defaultCall(ExploredClass target) throws BadInputException {
    List<Executable> constructors = target.overloads(ClientCall.NEW);
    Executable simplest =
        constructors.stream()
            .filter(one -> target.parameters(one).stream().allMatch(ConstructorSelector::isSize))
            .min(Comparator.comparing(one -> Modifier.isPrivate(one.getModifiers())))
            .orElse(null);
    if (simplest == null) {
      String advice =
          constructors.isEmpty()
              ? "explore a class of your own that wraps it"
              : "begin --setup with one of " + target.signatures(constructors);
      throw new BadInputException(
          "--class %s: no constructor takes nothing, or only sizes; %s"
              .formatted(target.type().getName(), advice));
    }
    int first = SnapshotClients.supports(target) ? SnapshotClients.MAX_THREADS : CAPACITY;
    List<@Nullable Object> sizes = new ArrayList<>();
    for (int i = 0; i < simplest.getParameterCount(); i++) {
      sizes.add(first << i);
    }
    return new ClientCall(ClientCall.NEW, sizes);
  }

  private static boolean isSize(Class<?> type) {
    return type == int.class || type == long.class;
  }
}
