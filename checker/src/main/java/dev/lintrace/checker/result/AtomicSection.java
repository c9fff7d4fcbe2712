package dev.lintrace.checker.result;

import dev.lintrace.checker.result.value.Site;
import java.io.Serializable;
import java.util.List;

/**
 * Lines of one method that should run as one atomic step.
 *
 * @param start the method, and the first line; 0 where the class has no line numbers
 * @param to the last line
 * @param callers the lines that led to the method, from the traced call's own down
 * @param first the access with which the section begins, perhaps in a method that it calls
 * @param source the text of its lines; empty where that was not found
 * @param above a few lines before those
 * @param below a few lines after them
 */
public record AtomicSection(
    Site start,
    int to,
    List<Site> callers,
    End first,
    End last,
    List<String> source,
    List<String> above,
    List<String> below)
    implements Serializable {
  public AtomicSection(
      Site start, int to, List<Site> callers, End first, End last, List<String> source) {
    this(start, to, callers, first, last, source, List.of(), List.of());
  }

  /** The access at one end of a section. */
  public record End(Action action, String location, Site site) implements Serializable {}

  /** What such an access does. */
  public enum Action {
    READ,
    WRITE,
    LOCK,
    UNLOCK;

    public boolean isOnLock() {
      return this == LOCK || this == UNLOCK;
    }
  }

  public int from() {
    return start.line();
  }

  /** Such as {@code Ring.java:31-34}. */
  public String place() {
    return to > from() ? start + "-" + to : start.toString();
  }

  public AtomicSection withSource(List<String> lines, List<String> before, List<String> after) {
    return new AtomicSection(start, to, callers, first, last, lines, before, after);
  }
}
