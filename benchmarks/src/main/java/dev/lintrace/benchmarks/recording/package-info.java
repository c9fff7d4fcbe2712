/** What recording costs the traced program, measured with JMH beside the JDK's Flight Recorder. */
@NullMarked
package dev.lintrace.benchmarks.recording;

import org.jspecify.annotations.NullMarked;
