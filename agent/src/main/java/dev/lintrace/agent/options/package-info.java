/** Internal. The text after {@code -javaagent:lintrace-agent.jar=}. */
@NullMarked
package dev.lintrace.agent.options;

import org.jspecify.annotations.NullMarked;
