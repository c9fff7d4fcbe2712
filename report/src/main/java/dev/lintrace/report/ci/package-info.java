/** Internal. The reports that build servers read: JUnit XML and SARIF. */
@NullMarked
package dev.lintrace.report.ci;

import org.jspecify.annotations.NullMarked;
