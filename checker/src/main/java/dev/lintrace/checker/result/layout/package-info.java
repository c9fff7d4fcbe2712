/** Internal. Lays out text and diagrams for a terminal, for the text report and the API. */
@NullMarked
package dev.lintrace.checker.result.layout;

import org.jspecify.annotations.NullMarked;
