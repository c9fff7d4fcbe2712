/** Internal. The layout of a trace, which the writer and the reader share. */
@NullMarked
package dev.lintrace.recorder.format;

import org.jspecify.annotations.NullMarked;
