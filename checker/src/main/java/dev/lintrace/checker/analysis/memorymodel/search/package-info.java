/** Internal. Decides whether a memory model allows the values that some threads read. */
@NullMarked
package dev.lintrace.checker.analysis.memorymodel.search;

import org.jspecify.annotations.NullMarked;
