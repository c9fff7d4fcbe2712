/** Internal. Lists the report formats. Each has a package below, and knows no property. */
@NullMarked
package dev.lintrace.report;

import org.jspecify.annotations.NullMarked;
