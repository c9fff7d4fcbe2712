package dev.lintrace.checker.history;

import org.jspecify.annotations.Nullable;

/**
 * A place in the traced program's source.
 *
 * @param line 0 where the class has no line numbers
 */
public record Site(String className, String method, @Nullable String file, int line) {
  @Override
  public String toString() {
    String place = file == null ? className + "." + method : file;
    return line > 0 ? place + ":" + line : place;
  }
}
