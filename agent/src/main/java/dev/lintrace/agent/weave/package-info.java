/** Internal. Chooses classes and rewrites them. */
@NullMarked
package dev.lintrace.agent.weave;

import org.jspecify.annotations.NullMarked;
