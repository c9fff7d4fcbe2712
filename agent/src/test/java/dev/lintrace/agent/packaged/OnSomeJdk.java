package dev.lintrace.agent.packaged;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A test that takes a {@link InstalledJdk}, and hardly depends on which. See {@link
 * InstalledJdk#some}.
 */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest(name = "{0}")
@MethodSource("dev.lintrace.agent.packaged.InstalledJdk#some")
@interface OnSomeJdk {}
