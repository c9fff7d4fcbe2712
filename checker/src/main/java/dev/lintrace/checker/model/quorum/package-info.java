/** Internal. The trees that consensus protocols grow. */
@NullMarked
package dev.lintrace.checker.model.quorum;

import org.jspecify.annotations.NullMarked;
