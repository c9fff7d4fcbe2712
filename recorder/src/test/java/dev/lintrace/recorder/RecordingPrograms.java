package dev.lintrace.recorder;

import dev.lintrace.recorder.format.TraceFiles;
import dev.lintrace.recorder.write.EventWriter;
import dev.lintrace.recorder.write.Recording;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What the child JVMs run. Each records to {@code out} in its working folder. */
final class RecordingPrograms {
  static final String FINISHED = "finished";

  private static final Path OUT = Path.of("out");

  private RecordingPrograms() {}

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "untilStopped" -> untilStopped(Long.parseLong(args[1]));
      case "untilKilled" -> untilKilled();
      case "halt" -> halt();
      case "watchHost" -> watchHost();
      default -> throw new IllegalArgumentException(args[0]);
    }
    System.out.println(FINISHED);
  }

  /** Prints the most disk that the trace took. */
  private static void untilStopped(long limit) throws IOException {
    Recording recording = Recording.start(OUT, limit);
    EventScript script = new EventScript(recording, 1);
    long largest = 0;
    for (int i = 0; recording.isActive(); i++) {
      script.next();
      if (i % 1000 == 0) {
        largest = Math.max(largest, TraceFolderFiles.size(OUT));
      }
    }
    script.write(100);
    recording.stop();
    System.out.println(largest);
  }

  /** Prints a seed and a count whenever that many events of the seed are committed. */
  private static void untilKilled() {
    Recording recording = Recording.start(OUT, Recording.NO_LIMIT);
    for (int i = 0; i < 3; i++) {
      int seed = i;
      new Thread(
              () -> {
                EventScript script = new EventScript(recording, seed);
                for (int count = 1; recording.isActive(); count++) {
                  script.next();
                  if (count % 100 == 0) {
                    System.out.println(seed + " " + count);
                  }
                }
              })
          .start();
    }
  }

  /** Overfills the rings so that the queue has a part, and dies in the middle of an event. */
  private static void halt() {
    Recording recording = Recording.start(OUT, 500_000);
    EventScript first = new EventScript(recording, 1).write(1000);
    EventScript second = new EventScript(recording, 2).write(1000);
    first.write(10);
    second.write(10);
    EventWriter unfinished = recording.newWriter("3");
    unfinished.beginCall(1, 0, 1, 1);
    unfinished.putString("x".repeat(1000));
    Runtime.getRuntime().halt(0);
  }

  /** Prints whatever a recording changed that a program could see, but for the drainer. */
  private static void watchHost() throws Exception {
    Set<String> before = hostState();
    Recording recording = Recording.start(OUT, Recording.NO_LIMIT);
    EventScript script = new EventScript(recording, 1);
    while (Files.notExists(recording.folder().resolve(TraceFiles.QUEUE)) && recording.isActive()) {
      script.next();
    }
    System.gc();
    script.write(1000);
    Set<String> after = hostState();
    after.remove("thread lintrace-drainer");
    recording.stop();
    after.addAll(hostState());
    after.stream().filter(fact -> !before.contains(fact)).forEach(System.out::println);
  }

  private static Set<String> hostState() throws ReflectiveOperationException {
    Set<String> facts = new HashSet<>();
    System.getProperties().forEach((key, value) -> facts.add("property " + key + "=" + value));
    Thread.getAllStackTraces().keySet().forEach(thread -> facts.add("thread " + thread.getName()));
    Field hooks = Class.forName("java.lang.ApplicationShutdownHooks").getDeclaredField("hooks");
    hooks.setAccessible(true);
    ((Map<?, ?>) hooks.get(null)).keySet().forEach(hook -> facts.add("hook " + hook));
    facts.add("properties " + System.identityHashCode(System.getProperties()));
    facts.add("threads in the group " + Thread.activeCount());
    facts.add("loader " + Thread.currentThread().getContextClassLoader());
    facts.add("handler " + Thread.getDefaultUncaughtExceptionHandler());
    return facts;
  }
}
