/** Internal. The root causes of linearizability violations, as lines to make atomic. */
@NullMarked
package dev.lintrace.checker.analysis.repair;

import org.jspecify.annotations.NullMarked;
