/** Internal. Makes text printable, and fits it to a width. It depends on nothing. */
@NullMarked
package dev.lintrace.checker.result.text;

import org.jspecify.annotations.NullMarked;
