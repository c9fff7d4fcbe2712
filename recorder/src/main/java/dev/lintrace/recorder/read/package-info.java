/** Internal. Streams the events of a trace folder. It needs neither Chronicle nor JVM flags. */
@NullMarked
package dev.lintrace.recorder.read;

import org.jspecify.annotations.NullMarked;
