/** Internal. Checks a map or a set whose history is too long for the heap. */
@NullMarked
package dev.lintrace.checker.analysis.linearizability.streaming;

import org.jspecify.annotations.NullMarked;
