/** Internal. Recognizes the format of an input, and picks its reader. */
@NullMarked
package dev.lintrace.checker.trace.input;

import org.jspecify.annotations.NullMarked;
