/** From executions to verdicts and findings. Internal. */
@NullMarked
package dev.lintrace.explorer.client.check;

import org.jspecify.annotations.NullMarked;
