/** Internal. Runs the user's code on one thread: a traced class, as its own model. */
@NullMarked
package dev.lintrace.checker.analysis.linearizability.replay;

import org.jspecify.annotations.NullMarked;
