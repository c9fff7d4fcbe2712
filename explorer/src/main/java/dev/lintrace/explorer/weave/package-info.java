/** Internal. Weaves the program and the JDK, so that controlled threads report each step. */
@NullMarked
package dev.lintrace.explorer.weave;

import org.jspecify.annotations.NullMarked;
