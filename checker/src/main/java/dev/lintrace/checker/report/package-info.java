/** Internal. Writes results for people and for programs. */
@NullMarked
package dev.lintrace.checker.report;

import org.jspecify.annotations.NullMarked;
