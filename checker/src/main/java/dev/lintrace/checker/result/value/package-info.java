/** Internal. Values that pass unchanged from an input to a result. They depend on nothing. */
@NullMarked
package dev.lintrace.checker.result.value;

import org.jspecify.annotations.NullMarked;
