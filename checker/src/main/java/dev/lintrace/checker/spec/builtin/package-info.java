/** Internal. The list of built-in models, and the choice of one for a class. */
@NullMarked
package dev.lintrace.checker.spec.builtin;

import org.jspecify.annotations.NullMarked;
