/** Internal. Attaches data to the program's objects without keeping them alive. */
@NullMarked
package dev.lintrace.agent.identity;

import org.jspecify.annotations.NullMarked;
