/** Internal. What a search and the program that it schedules say to each other. */
@NullMarked
package dev.lintrace.explorer.schedule;

import org.jspecify.annotations.NullMarked;
