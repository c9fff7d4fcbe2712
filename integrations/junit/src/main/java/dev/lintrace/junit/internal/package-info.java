/** Internal: public only for JUnit to load, and free to change in any release. */
@NullMarked
package dev.lintrace.junit.internal;

import org.jspecify.annotations.NullMarked;
