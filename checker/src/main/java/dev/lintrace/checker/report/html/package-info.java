/** Internal. The shell of the HTML report: its template, and data that is safe to put into it. */
@NullMarked
package dev.lintrace.checker.report.html;

import org.jspecify.annotations.NullMarked;
