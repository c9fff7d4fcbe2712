/** Internal. What every property has in common. Each property has a package below this one. */
@NullMarked
package dev.lintrace.checker.analysis;

import org.jspecify.annotations.NullMarked;
