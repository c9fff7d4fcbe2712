/** Internal. Decides a subhistory of any model by searching for a linearization. */
@NullMarked
package dev.lintrace.checker.analysis.linearizability.search;

import org.jspecify.annotations.NullMarked;
