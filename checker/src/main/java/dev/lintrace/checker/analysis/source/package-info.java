/** Internal. Finds the text of the traced program's source lines. */
@NullMarked
package dev.lintrace.checker.analysis.source;

import org.jspecify.annotations.NullMarked;
