package dev.lintrace.junit.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.function.Predicate;

/** An invariant as the explorer takes it. What it throws passes through, checked or not. */
public interface SerializableInvariant<T> extends Predicate<T>, Serializable {
  boolean holds(T object) throws Exception;

  @Override
  default boolean test(T object) {
    try {
      return holds(object);
    } catch (Exception e) {
      throw SerializableInvariant.<RuntimeException>unchecked(e);
    }
  }

  @SuppressWarnings("unchecked") // Erasure lets any exception through.
  private static <E extends Exception> Error unchecked(Exception thrown) throws E {
    throw (E) thrown;
  }

  default byte[] serialized(String name) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(this);
    } catch (NotSerializableException e) {
      throw new IllegalArgumentException(
          "the invariant \"%s\" runs in another JVM, but captures a %s, which is not serializable;"
                  .formatted(name, e.getMessage())
              + " let it use only its argument, static methods and serializable local variables",
          e);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "the invariant \"" + name + "\" cannot be serialized: " + e.getMessage(), e);
    }
    return bytes.toByteArray();
  }
}
