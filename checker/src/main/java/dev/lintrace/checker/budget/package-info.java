/** Internal. Limits on time, work and memory. */
@NullMarked
package dev.lintrace.checker.budget;

import org.jspecify.annotations.NullMarked;
