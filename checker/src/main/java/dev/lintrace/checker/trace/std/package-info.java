/** Internal. RAPID's STD files, as events. */
@NullMarked
package dev.lintrace.checker.trace.std;

import org.jspecify.annotations.NullMarked;
