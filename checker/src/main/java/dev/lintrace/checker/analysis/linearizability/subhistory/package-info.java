/** Internal. A history as the algorithms see it: the timed steps that a model gives its calls. */
@NullMarked
package dev.lintrace.checker.analysis.linearizability.subhistory;

import org.jspecify.annotations.NullMarked;
