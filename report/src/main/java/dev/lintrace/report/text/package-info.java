/** Internal. The report for a terminal or a build log. */
@NullMarked
package dev.lintrace.report.text;

import org.jspecify.annotations.NullMarked;
