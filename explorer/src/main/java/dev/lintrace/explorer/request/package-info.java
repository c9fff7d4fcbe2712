/** Internal. What the explorer's JVM is asked, and what it answers. */
@NullMarked
package dev.lintrace.explorer.request;

import org.jspecify.annotations.NullMarked;
