/** Internal. Checks one object: picks its model, and the algorithm for that model. */
@NullMarked
package dev.lintrace.checker.analysis.linearizability.check;

import org.jspecify.annotations.NullMarked;
