package dev.lintrace.checker.result;

import java.io.Serializable;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * How the objects of one class were checked against one model.
 *
 * @param className null in a history file
 * @param methods the algorithms that were used
 * @param checked how many calls were checked against the model
 * @param overlapping how many calls ran while another did
 * @param leftOut the other calls: for each method, with the reason in brackets, how many
 */
public record ClassCoverage(
    @Nullable String className,
    String model,
    SortedSet<String> methods,
    long objects,
    long checked,
    long overlapping,
    SortedMap<String, Long> leftOut)
    implements Serializable {

  /**
   * If no violation showed, fewer than one in this many overlapping calls goes wrong, with 95%
   * confidence (Dragičević, 6.4.2). It takes faults to strike independently. Below 2, too few calls
   * overlapped to rule out anything.
   */
  public long callsPerFault() {
    return overlapping == 0 ? 0 : (long) (-1 / Math.expm1(Math.log(0.05) / overlapping));
  }
}
