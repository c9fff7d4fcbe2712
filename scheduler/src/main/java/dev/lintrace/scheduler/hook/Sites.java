package dev.lintrace.scheduler.hook;

import dev.lintrace.instrument.runtime.Registry;

/** The places in the source that woven code names by number. */
public final class Sites {
  /** The client itself, which calls the object from no woven place. */
  public static final int CLIENT = 0;

  private static final StackTraceElement CLIENT_PLACE =
      new StackTraceElement("", "", "the client", 0);
  private static final Registry<StackTraceElement> PLACES = new Registry<>();

  private Sites() {}

  public static int add(StackTraceElement site) {
    return PLACES.add(site);
  }

  public static StackTraceElement get(int number) {
    return number == CLIENT ? CLIENT_PLACE : PLACES.get(number);
  }

  /** Whether it lies in {@code java.util.concurrent}, which reads the clock only to time a wait. */
  public static boolean timesWaits(int number) {
    return get(number).getClassName().startsWith("java.util.concurrent.");
  }

  public static boolean isJdk(int number) {
    String className = get(number).getClassName();
    return className.startsWith("java.") || className.startsWith("jdk.");
  }
}
