package dev.lintrace.scheduler.hook;

import dev.lintrace.checker.trace.history.Site;
import java.util.Arrays;

/** The places in the source that woven code names by number. */
public final class Sites {
  /** The client itself, which calls the object from no woven place. */
  public static final int CLIENT = 0;

  private static volatile Site[] sites = {Site.labelled("the client")};
  private static int count = 1;

  private Sites() {}

  public static synchronized int add(Site site) {
    Site[] all = count < sites.length ? sites : Arrays.copyOf(sites, 4 * count);
    all[count] = site;
    sites = all;
    return count++;
  }

  public static Site get(int number) {
    return sites[number];
  }

  /** Whether it lies in {@code java.util.concurrent}, which reads the clock only to time a wait. */
  public static boolean timesWaits(int number) {
    return get(number).className().startsWith("java.util.concurrent.");
  }

  public static boolean isJdk(int number) {
    String className = get(number).className();
    return className.startsWith("java.") || className.startsWith("jdk.");
  }
}
