/** Internal. Decides the common data types in O(n log n), where that can be done exactly. */
@NullMarked
package dev.lintrace.checker.monitor;

import org.jspecify.annotations.NullMarked;
