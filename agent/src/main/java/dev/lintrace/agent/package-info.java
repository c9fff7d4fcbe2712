/** Internal. Starts and ends a recording. */
@NullMarked
package dev.lintrace.agent;

import org.jspecify.annotations.NullMarked;
