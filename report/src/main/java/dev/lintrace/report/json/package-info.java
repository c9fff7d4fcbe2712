/** Internal. The report for programs. */
@NullMarked
package dev.lintrace.report.json;

import org.jspecify.annotations.NullMarked;
