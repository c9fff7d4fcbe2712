/**
 * Internal. The commands: they parse flags, start the program, and leave the rest to the checker.
 */
@NullMarked
package dev.lintrace.cli;

import org.jspecify.annotations.NullMarked;
