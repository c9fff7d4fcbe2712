package dev.lintrace.scheduler.hook;

import java.util.Arrays;

/** The places in the source that woven code names by number. */
public final class Sites {
  /** The client itself, which calls the object from no woven place. */
  public static final int CLIENT = 0;

  private static volatile StackTraceElement[] sites = {
    new StackTraceElement("", "", "the client", 0)
  };
  private static int count = 1;

  private Sites() {}

  public static synchronized int add(StackTraceElement site) {
    StackTraceElement[] all = count < sites.length ? sites : Arrays.copyOf(sites, 4 * count);
    all[count] = site;
    sites = all;
    return count++;
  }

  public static StackTraceElement get(int number) {
    return sites[number];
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
