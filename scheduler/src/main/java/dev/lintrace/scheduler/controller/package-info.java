/** Internal. Runs a client on real threads, one at a time, in the order that a scheduler gives. */
@NullMarked
package dev.lintrace.scheduler.controller;

import org.jspecify.annotations.NullMarked;
