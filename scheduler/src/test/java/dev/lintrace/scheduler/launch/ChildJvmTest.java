package dev.lintrace.scheduler.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ChildJvmTest {
  private static final Duration AMPLE = Duration.ofMinutes(2);

  public static final class Exits implements ChildTask {
    @Override
    public byte[] run(byte[] request, ChildContext child) {
      child.provisional(request);
      System.exit(7);
      return request;
    }
  }

  /** Locks the file that it is given, marks it, and loops. */
  public static final class Loops implements ChildTask {
    @Override
    public byte[] run(byte[] request, ChildContext child) throws Exception {
      Path file = Path.of(new String(request, UTF_8));
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        channel.lock();
        channel.truncate(0);
        while (channel.isOpen()) {
          Thread.onSpinWait();
        }
      }
      return request;
    }
  }

  /** Answers, and so is killed, once a child of its own is in the loop. */
  public static final class Abandons implements ChildTask {
    @Override
    public byte[] run(byte[] request, ChildContext child) throws Exception {
      new Thread(new FutureTask<>(() -> ChildJvm.run(Loops.class, request, AMPLE))).start();
      while (Files.size(Path.of(new String(request, UTF_8))) > 0) {
        Thread.sleep(10);
      }
      return request;
    }
  }

  @Test
  void tellsOfAChildThatEndsEarly() {
    assertThatExceptionOfType(ChildJvm.Failure.class)
        .isThrownBy(() -> ChildJvm.run(Exits.class, new byte[0], AMPLE))
        .withMessage("the explorer's JVM ended early, with exit code 7");
  }

  @Test
  void stopsAChildAtTheLimit(@TempDir Path folder) throws Exception {
    byte[] request = Files.writeString(folder.resolve("lock"), "free").toString().getBytes(UTF_8);

    assertThatExceptionOfType(ChildJvm.Failure.class)
        .isThrownBy(() -> ChildJvm.run(Loops.class, request, Duration.ofMillis(300)))
        .withMessage("the time limit was reached");
    ProcessHandle.current().children().forEach(child -> child.onExit().join());
  }

  @Test
  void aChildEndsWithItsParent(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("lock"), "free");
    byte[] request = file.toString().getBytes(UTF_8);

    assertThat(ChildJvm.run(Abandons.class, request, AMPLE)).isEqualTo(request);
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      assertThat(channel.lock().isValid()).isTrue();
    }
  }
}
