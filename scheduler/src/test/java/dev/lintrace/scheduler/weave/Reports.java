package dev.lintrace.scheduler.weave;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** What a method reports when it is run under control, and then its result, joined by "; ". */
@Retention(RetentionPolicy.RUNTIME)
public @interface Reports {
  /** An ellipsis stands for any events, where they depend on the JDK's release. */
  String value();
}
