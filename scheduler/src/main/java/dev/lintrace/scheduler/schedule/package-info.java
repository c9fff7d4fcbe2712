/** Internal. The interface between a scheduling strategy and the program that it schedules. */
@NullMarked
package dev.lintrace.scheduler.schedule;

import org.jspecify.annotations.NullMarked;
