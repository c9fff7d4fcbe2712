/** Internal. The sentences and phrases that the forms of a report share. */
@NullMarked
package dev.lintrace.checker.report.words;

import org.jspecify.annotations.NullMarked;
