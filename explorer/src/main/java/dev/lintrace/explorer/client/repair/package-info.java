/**
 * Internal. Ranks the repairs of an exploration's findings, and verifies the best by another
 * search.
 */
@NullMarked
package dev.lintrace.explorer.client.repair;

import org.jspecify.annotations.NullMarked;
