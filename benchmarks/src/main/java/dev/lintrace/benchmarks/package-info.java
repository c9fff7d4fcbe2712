/** Internal. Programs that measure Lintrace. */
@NullMarked
package dev.lintrace.benchmarks;

import org.jspecify.annotations.NullMarked;
