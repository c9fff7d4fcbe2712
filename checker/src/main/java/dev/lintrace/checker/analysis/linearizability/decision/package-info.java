/** Internal. What the check of one object takes and gives. */
@NullMarked
package dev.lintrace.checker.analysis.linearizability.decision;

import org.jspecify.annotations.NullMarked;
