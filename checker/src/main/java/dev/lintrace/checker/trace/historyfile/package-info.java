/** Internal. Reads history files, whose format is told from their content. */
@NullMarked
package dev.lintrace.checker.trace.historyfile;

import org.jspecify.annotations.NullMarked;
