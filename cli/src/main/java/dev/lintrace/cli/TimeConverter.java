package dev.lintrace.cli;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time such as {@code 500ms} or {@code 1.5m}. A bare number is seconds. */
final class TimeConverter implements ITypeConverter<Duration> {
  private static final Pattern TIME = Pattern.compile("([0-9]+(?:\\.[0-9]+)?)(ms|s|m|h|)");

  /** As good as forever, yet a deadline in nanoseconds cannot overflow. */
  private static final long LONGEST_NANOS = Long.MAX_VALUE / 4;

  @Override
  public Duration convert(String text) {
    Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      throw new TypeConversionException("'" + text + "' is not a time such as 500ms, 60s or 5m");
    }
    TimeUnit unit =
        switch (time.group(2)) {
          case "ms" -> TimeUnit.MILLISECONDS;
          case "m" -> TimeUnit.MINUTES;
          case "h" -> TimeUnit.HOURS;
          default -> TimeUnit.SECONDS;
        };
    long nanos = Math.round(Double.parseDouble(time.group(1)) * unit.toNanos(1));
    return Duration.ofNanos(Math.min(nanos, LONGEST_NANOS));
  }
}
