/** Internal. RAPID's STD files, as events. */
@NullMarked
package dev.lintrace.checker.input.std;

import org.jspecify.annotations.NullMarked;
