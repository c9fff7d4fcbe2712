/** From executions to verdicts and findings. Internal. */
@NullMarked
package dev.lintrace.explorer.judge;

import org.jspecify.annotations.NullMarked;
