/** Internal. The only classes of the agent's jar that are on the program's class path. */
@NullMarked
package dev.lintrace.agent.boot;

import org.jspecify.annotations.NullMarked;
