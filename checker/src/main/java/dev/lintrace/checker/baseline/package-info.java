/** Internal. Reads a list of accepted findings, and marks them in a result. */
@NullMarked
package dev.lintrace.checker.baseline;

import org.jspecify.annotations.NullMarked;
