/** Internal. Runs a whole check: reads the inputs, decides their objects, sums up. */
@NullMarked
package dev.lintrace.checker;

import org.jspecify.annotations.NullMarked;
