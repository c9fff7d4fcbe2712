package dev.lintrace.explorer.specimens;

import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** A client of the class, and every way in which it can end. */
@Retention(RetentionPolicy.RUNTIME)
@Repeatable(Explored.All.class)
public @interface Explored {
  /** Names of methods, with bars between the threads. A method {@code holds} is an invariant. */
  String client();

  /** In alphabetical order; three dots stand for any text. */
  String[] ends();

  How how() default How.EVERY_SCHEDULE;

  enum How {
    /** With each reduction, and with none of their help: every schedule, one by one. */
    EVERY_SCHEDULE,
    /** With each reduction, where the schedules are endless or too many. */
    EACH_REDUCTION,
    /** One run, which the machine schedules by itself. */
    ONCE
  }

  @Retention(RetentionPolicy.RUNTIME)
  @interface All {
    Explored[] value();
  }
}
