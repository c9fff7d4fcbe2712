/** Internal. Lists the forms of a report. Each has a package below. */
@NullMarked
package dev.lintrace.report;

import org.jspecify.annotations.NullMarked;
