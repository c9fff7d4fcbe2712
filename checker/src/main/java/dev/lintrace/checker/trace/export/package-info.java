/** Internal. Writes an input as a history file. */
@NullMarked
package dev.lintrace.checker.trace.export;

import org.jspecify.annotations.NullMarked;
