/** Internal. Runs on the program's threads, and turns what woven code reports into events. */
@NullMarked
package dev.lintrace.agent.calls;

import org.jspecify.annotations.NullMarked;
