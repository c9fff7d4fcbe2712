/** Internal. Maps, sets, bags and stores, whose keys can be decided apart. */
@NullMarked
package dev.lintrace.checker.spec.keyed;

import org.jspecify.annotations.NullMarked;
