/** Internal. Takes events from a program's threads to a trace folder. */
@NullMarked
package dev.lintrace.recorder.write;

import org.jspecify.annotations.NullMarked;
