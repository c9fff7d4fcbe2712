/** Internal. What a check found, as plain data for the reports. */
@NullMarked
package dev.lintrace.checker.result;

import org.jspecify.annotations.NullMarked;
