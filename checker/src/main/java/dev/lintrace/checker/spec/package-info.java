/** Internal. What a model is, and what the built-in ones in the packages below share. */
@NullMarked
package dev.lintrace.checker.spec;

import org.jspecify.annotations.NullMarked;
