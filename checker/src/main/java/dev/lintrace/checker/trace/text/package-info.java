/** Internal. Opens a text file as people save it, within limits. */
@NullMarked
package dev.lintrace.checker.trace.text;

import org.jspecify.annotations.NullMarked;
