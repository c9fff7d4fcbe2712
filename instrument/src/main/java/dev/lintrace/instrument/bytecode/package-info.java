/** Internal. Finds the accesses in a method, and emits the probe calls that announce them. */
@NullMarked
package dev.lintrace.instrument.bytecode;

import org.jspecify.annotations.NullMarked;
