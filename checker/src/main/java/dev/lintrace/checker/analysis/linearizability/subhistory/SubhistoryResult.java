package dev.lintrace.checker.analysis.linearizability.subhistory;

import org.jspecify.annotations.Nullable;

/**
 * Whether a subhistory is legal, that is, linearizable.
 *
 * @param method the algorithm's name, for the report
 * @param illegalPart null if it is legal; else all of it, or a part that is illegal by itself
 * @param endsAtFault whether that part is known to be legal up to its last return
 */
public record SubhistoryResult<S>(
    String method, @Nullable Subhistory<S> illegalPart, boolean endsAtFault) {
  public SubhistoryResult(String method, @Nullable Subhistory<S> illegalPart) {
    this(method, illegalPart, false);
  }
}
