/** Internal. Weaves the program and the JDK, so that controlled threads report each step. */
@NullMarked
package dev.lintrace.scheduler.weave;

import org.jspecify.annotations.NullMarked;
