/** Internal. Memory accesses and transactions, as a stream in one global order. */
@NullMarked
package dev.lintrace.checker.trace.event;

import org.jspecify.annotations.NullMarked;
