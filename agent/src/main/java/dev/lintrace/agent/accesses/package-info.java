/** Internal. Runs on the program's threads, and orders, delays and records memory accesses. */
@NullMarked
package dev.lintrace.agent.accesses;

import org.jspecify.annotations.NullMarked;
