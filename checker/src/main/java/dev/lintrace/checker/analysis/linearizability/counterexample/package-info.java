/** Internal. Shrinks a subhistory that is not linearizable, and explains it. */
@NullMarked
package dev.lintrace.checker.analysis.linearizability.counterexample;

import org.jspecify.annotations.NullMarked;
