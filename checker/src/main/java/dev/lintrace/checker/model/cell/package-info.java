/** Internal. Objects that hold one value: registers, counters and locks. */
@NullMarked
package dev.lintrace.checker.model.cell;

import org.jspecify.annotations.NullMarked;
