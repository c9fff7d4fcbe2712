/** Internal. The sentences that several report formats share. */
@NullMarked
package dev.lintrace.report.messages;

import org.jspecify.annotations.NullMarked;
