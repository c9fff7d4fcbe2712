package dev.lintrace.explorer.client.check;

import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.explorer.request.ExplorationRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Reads the invariants that the user's test has serialized. */
public final class InvariantLoader {
  private InvariantLoader() {}

  @SuppressWarnings({"unchecked", "BanSerializableRead"}) // They come from the parent JVM.
  public static List<Predicate<Object>> read(
      List<ExplorationRequest.Invariant> given, ClassLoader loader) throws BadInputException {
    List<Predicate<Object>> predicates = new ArrayList<>();
    for (ExplorationRequest.Invariant invariant : given) {
      try (ObjectInputStream in = new Reader(invariant.predicate(), loader)) {
        predicates.add((Predicate<Object>) in.readObject());
      } catch (IOException | ClassNotFoundException | LinkageError | RuntimeException e) {
        throw new BadInputException(
            "the invariant '" + invariant.name() + "' cannot be loaded: " + e, e);
      }
    }
    return predicates;
  }

  @SuppressWarnings("BanSerializableRead")
  private static final class Reader extends ObjectInputStream {
    private final ClassLoader loader;

    Reader(byte[] bytes, ClassLoader loader) throws IOException {
      super(new ByteArrayInputStream(bytes));
      this.loader = loader;
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass type)
        throws IOException, ClassNotFoundException {
      try {
        return Class.forName(type.getName(), false, loader);
      } catch (ClassNotFoundException primitiveOrMissing) {
        return super.resolveClass(type);
      }
    }
  }
}
