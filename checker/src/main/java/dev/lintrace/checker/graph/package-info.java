/** Internal. The order of conflicting accesses, and the graph algorithms that analyses share. */
@NullMarked
package dev.lintrace.checker.graph;

import org.jspecify.annotations.NullMarked;
