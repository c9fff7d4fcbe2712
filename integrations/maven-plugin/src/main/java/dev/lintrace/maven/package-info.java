/** Internal. The goals of the Maven plugin; their names and parameters are what is offered. */
@NullMarked
package dev.lintrace.maven;

import org.jspecify.annotations.NullMarked;
