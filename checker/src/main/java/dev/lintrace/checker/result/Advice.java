package dev.lintrace.checker.result;

import java.io.Serializable;
import java.util.List;

/**
 * Where a finding lies in the source, and what to do about it.
 *
 * @param spans the most telling first
 * @param fixes changes to the program, a sentence or two each
 * @param hints what else the user can do, such as giving an option
 */
public record Advice(
    List<SourceSpan> spans, List<String> fixes, List<String> hints, Diagnosis diagnosis)
    implements Serializable {

  public static final Advice NONE = new Advice(List.of());

  public Advice(List<SourceSpan> spans) {
    this(spans, List.of(), List.of(), Diagnosis.NONE);
  }
}
