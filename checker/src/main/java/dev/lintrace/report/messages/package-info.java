/** Internal. The sentences and phrases that the forms of a report share. */
@NullMarked
package dev.lintrace.report.messages;

import org.jspecify.annotations.NullMarked;
