/** Internal. Chooses the schedules that a program is run with. */
@NullMarked
package dev.lintrace.explorer.search;

import org.jspecify.annotations.NullMarked;
