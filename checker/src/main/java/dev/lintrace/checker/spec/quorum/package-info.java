/** Internal. The trees that consensus protocols grow. */
@NullMarked
package dev.lintrace.checker.spec.quorum;

import org.jspecify.annotations.NullMarked;
