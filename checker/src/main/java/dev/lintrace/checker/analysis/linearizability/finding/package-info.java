/** Internal. Describes a history that is not linearizable, for the reports. */
@NullMarked
package dev.lintrace.checker.analysis.linearizability.finding;

import org.jspecify.annotations.NullMarked;
