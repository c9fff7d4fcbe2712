package dev.lintrace.benchmarks.recording;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * What an operation costs the whole fork, background threads included: its processor time, and the
 * growth of the folder that is recorded to.
 */
public final class FootprintProfiler implements InternalProfiler {
  static final String PROCESSOR = "processor";
  static final String DISK = "disk";

  private final OperatingSystemMXBean system =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
  private final Path folder;
  private long nanosBefore;
  private long bytesBefore;

  public FootprintProfiler(String folder) {
    this.folder = Path.of(folder);
  }

  @Override
  public String getDescription() {
    return "Processor time and bytes on disk";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    bytesBefore = bytes();
    nanosBefore = system.getProcessCpuTime();
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    long nanos = system.getProcessCpuTime() - nanosBefore;
    double operations = (double) result.getMetadata().getAllOps();
    return List.of(
        new ScalarResult(PROCESSOR, nanos / operations, "ns/op", AggregationPolicy.AVG),
        new ScalarResult(
            DISK, (bytes() - bytesBefore) / operations, "B/op", AggregationPolicy.AVG));
  }

  private long bytes() {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
