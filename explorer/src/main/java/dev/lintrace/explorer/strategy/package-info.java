/** Internal. Chooses the schedules that a program is run with. */
@NullMarked
package dev.lintrace.explorer.strategy;

import org.jspecify.annotations.NullMarked;
