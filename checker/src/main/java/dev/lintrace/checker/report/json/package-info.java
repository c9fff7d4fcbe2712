/** Internal. The report for programs. */
@NullMarked
package dev.lintrace.checker.report.json;

import org.jspecify.annotations.NullMarked;
