/** Internal. Reads history files, whose form is told from their content. */
@NullMarked
package dev.lintrace.checker.trace.historyfile;

import org.jspecify.annotations.NullMarked;
