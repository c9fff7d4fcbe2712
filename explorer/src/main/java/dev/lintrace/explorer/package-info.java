/** Runs a small client through every interleaving that matters. Internal. */
@NullMarked
package dev.lintrace.explorer;

import org.jspecify.annotations.NullMarked;
