package dev.lintrace.explorer;

import dev.lintrace.checker.trace.BadInputException;
import java.io.IOException;
import java.io.Serializable;
import java.util.function.Predicate;

/**
 * What must hold whenever no call is running.
 *
 * @param predicate a serialized {@link Predicate} of the explored object
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SerializedInvariant(String name, byte[] predicate) implements Serializable {
  /** Reads the predicate with the woven classes of the user's test. */
  @SuppressWarnings("unchecked")
  public Predicate<Object> load(ClassLoader loader) throws BadInputException {
    try {
      return (Predicate<Object>) JavaSerialization.read(predicate, loader);
    } catch (IOException | ClassNotFoundException | LinkageError | RuntimeException e) {
      throw new BadInputException("the invariant '" + name + "' cannot be loaded: " + e, e);
    }
  }
}
