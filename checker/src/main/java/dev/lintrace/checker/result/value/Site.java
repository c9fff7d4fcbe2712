package dev.lintrace.checker.result.value;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A place in the traced program's source.
 *
 * @param line 0 where the class has no line numbers
 */
public record Site(String className, String method, @Nullable String file, int line)
    implements Serializable {
  /** A place that a file gives as mere text. */
  public static Site labelled(String label) {
    return new Site("", "", label, 0);
  }

  /** A line of the file that is being checked. */
  public static Site inInput(long line) {
    return new Site("", "", "line " + line, line > Integer.MAX_VALUE ? 0 : (int) line);
  }

  /** The text of a place that is no more than that; null for any other. */
  public @Nullable String label() {
    return className.isEmpty() ? file : null;
  }

  @Override
  public String toString() {
    String place = file == null ? className + "." + method : file;
    return line > 0 && label() == null ? place + ":" + line : place;
  }
}
