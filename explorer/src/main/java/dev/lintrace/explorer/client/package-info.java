/** Clients: their text, their binding to a class's methods, and their generation. Internal. */
@NullMarked
package dev.lintrace.explorer.client;

import org.jspecify.annotations.NullMarked;
