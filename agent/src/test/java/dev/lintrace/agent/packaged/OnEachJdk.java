package dev.lintrace.agent.packaged;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A test that takes a {@link InstalledJdk}, and runs once for each that is installed. */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest(name = "{0}")
@MethodSource("dev.lintrace.agent.packaged.InstalledJdk#installed")
@interface OnEachJdk {}
