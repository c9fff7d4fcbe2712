package dev.lintrace.checker.trace.history;

import java.io.Serializable;
import java.util.Set;

/**
 * The class of a recorded object.
 *
 * @param supertypes the binary names of all its superclasses and interfaces, direct or not
 */
public record TracedClass(String name, Set<String> supertypes) implements Serializable {
  public boolean is(String typeName) {
    return name.equals(typeName) || supertypes.contains(typeName);
  }
}
