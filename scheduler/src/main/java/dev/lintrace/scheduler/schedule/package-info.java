/** Internal. What a search and the program that it schedules say to each other. */
@NullMarked
package dev.lintrace.scheduler.schedule;

import org.jspecify.annotations.NullMarked;
