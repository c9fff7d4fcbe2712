package dev.lintrace.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * When the test ends, checks the traced objects that it called, and fails it with the
 * counterexample if one is not linearizable. On a class it holds for each test, nested ones too;
 * the nearest annotation gives the options.
 *
 * <p>The test also fails if the check is undecided, if it called no traced object, or if the JVM
 * runs without {@code -javaagent:lintrace-agent.jar=trace=CLASSES}.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
@ExtendWith(CheckAfterEach.class)
public @interface Linearizable {
  /** As {@code --model}: each is {@code NAME} or {@code CLASS=NAME}. */
  String[] model() default {};

  /** As {@code --ignore}: each is {@code METHOD} or {@code CLASS#METHOD}. */
  String[] ignore() default {};

  /** The most time that the check of one test may take. */
  long timeoutSeconds() default 60;
}
