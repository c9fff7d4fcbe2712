package dev.lintrace.instrument.access;

import java.lang.reflect.Modifier;

/** A field, with the binary name of the class that declares it. */
public record DeclaredField(String className, String name, String descriptor, int modifiers) {
  public boolean isFinal() {
    return Modifier.isFinal(modifiers);
  }

  public boolean isVolatile() {
    return Modifier.isVolatile(modifiers);
  }

  /** A record's own {@code equals} is linked on first use, which must not happen while weaving. */
  public boolean isSame(DeclaredField other) {
    return className.equals(other.className) && name.equals(other.name);
  }
}
