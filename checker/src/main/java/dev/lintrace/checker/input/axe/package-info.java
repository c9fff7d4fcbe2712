/** Internal. Memory traces in the form that Axe reads. */
@NullMarked
package dev.lintrace.checker.input.axe;

import org.jspecify.annotations.NullMarked;
