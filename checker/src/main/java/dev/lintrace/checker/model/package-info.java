/** Internal. What each data type does when its calls run one at a time. */
@NullMarked
package dev.lintrace.checker.model;

import org.jspecify.annotations.NullMarked;
