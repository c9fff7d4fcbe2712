/** Internal. The one table of what methods of the JDK read, write and synchronize. */
@NullMarked
package dev.lintrace.instrument.jdk;

import org.jspecify.annotations.NullMarked;
