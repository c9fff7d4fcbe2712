/**
 * Internal. Plain stress programs, numbered in the order in which to read them. None knows that it
 * may be traced: each tells by itself which outcomes are impossible, and counts them.
 */
@NullMarked
package dev.lintrace.samples;

import org.jspecify.annotations.NullMarked;
