package dev.lintrace.explorer;

import dev.lintrace.checker.trace.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;
import java.util.function.Predicate;

/**
 * What must hold whenever no call is running.
 *
 * @param predicate a serialized {@link Predicate} of the explored object
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SerializedInvariant(String name, byte[] predicate) {
  /** Reads the predicate with the woven classes of the user's test. */
  @SuppressWarnings({"unchecked", "BanSerializableRead"}) // It comes from the parent JVM.
  public Predicate<Object> load(ClassLoader loader) throws BadInputException {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(predicate)) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass type)
              throws IOException, ClassNotFoundException {
            try {
              return Class.forName(type.getName(), false, loader);
            } catch (ClassNotFoundException primitiveOrMissing) {
              return super.resolveClass(type);
            }
          }
        }) {
      return (Predicate<Object>) in.readObject();
    } catch (IOException | ClassNotFoundException | LinkageError | RuntimeException e) {
      throw new BadInputException("the invariant '" + name + "' cannot be loaded: " + e, e);
    }
  }
}
