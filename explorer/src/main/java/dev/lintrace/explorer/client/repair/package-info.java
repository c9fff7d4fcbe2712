/** Internal. Ranks the repairs of an exploration's findings, and puts the best to the test. */
@NullMarked
package dev.lintrace.explorer.client.repair;

import org.jspecify.annotations.NullMarked;
