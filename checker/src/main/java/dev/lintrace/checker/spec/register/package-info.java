/** Internal. Objects that hold one value: registers, counters and locks. */
@NullMarked
package dev.lintrace.checker.spec.register;

import org.jspecify.annotations.NullMarked;
