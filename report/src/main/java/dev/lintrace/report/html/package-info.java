/** Internal. The report as one page for a browser. */
@NullMarked
package dev.lintrace.report.html;

import org.jspecify.annotations.NullMarked;
