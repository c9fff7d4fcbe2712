/** Lintrace for JUnit 5 and 6. */
@NullMarked
package dev.lintrace.junit;

import org.jspecify.annotations.NullMarked;
