package dev.lintrace.benchmarks;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import net.bytebuddy.agent.builder.AgentBuilder;

/** Times what the agent adds to a program that makes one call, beside {@link BareAgent}. */
public final class AgentStart {
  private static final int ROUNDS = 5;
  private static final Duration LIMIT = Duration.ofMinutes(1);
  private static final String PROGRAM = "dev.lintrace.benchmarks.OneCall";
  private static final String TRACED = PROGRAM + "$Clock";

  /** One way to start the program. */
  private record Start(String label, List<String> flags, Median toFirstCall, Median toExit) {
    Start(String label, String... flags) {
      this(label, List.of(flags), new Median(), new Median());
    }

    void measure() throws IOException, InterruptedException, URISyntaxException {
      List<String> command = TimedProcess.java(flags.toArray(new String[0]));
      command.addAll(List.of("-cp", home(AgentStart.class).toString(), PROGRAM));
      long launched = System.currentTimeMillis();
      TimedProcess run = TimedProcess.run(command, LIMIT).expect(0, "");
      // Any complaint of an agent makes this no number.
      toFirstCall.add((Long.parseLong(run.output().strip()) - launched) / 1e3);
      toExit.add(run.seconds());
    }
  }

  private AgentStart() {}

  public static void main(String[] args) throws Exception {
    try (ScratchFolder scratch = new ScratchFolder()) {
      Path traces = scratch.path().resolve("traces");
      String ours = "-javaagent:agent/target/lintrace-agent.jar=trace=" + TRACED + ",out=" + traces;
      Start none = new Start("none");
      Start bare =
          new Start("Byte Buddy alone", "-javaagent:" + bareAgent(scratch.path()) + "=" + TRACED);
      List<Start> agents =
          List.of(
              bare,
              new Start("Lintrace", ours),
              new Start("Lintrace, `fields=ordered`", ours + ",fields=ordered"));
      for (int round = 0; round < ROUNDS; round++) {
        none.measure();
        for (Start start : agents) {
          start.measure();
        }
      }
      TimedProcess.run(TimedProcess.lintrace("info", traces.toString()), LIMIT).expect(0, TRACED);
      System.out.println("| agent | added before the first call | ratio | added in all | ratio |");
      System.out.println("|---|---|---|---|---|");
      for (Start start : agents) {
        System.out.printf(
            "| %s | %s | %s |%n",
            start.label,
            added(start.toFirstCall, bare.toFirstCall, none.toFirstCall),
            added(start.toExit, bare.toExit, none.toExit));
      }
    }
  }

  private static String added(Median agent, Median bare, Median none) {
    double seconds = agent.get() - none.get();
    return String.format(
        Locale.ROOT, "%.2f s | %.2f", seconds, seconds / (bare.get() - none.get()));
  }

  /** A jar of just a manifest: the agent's class is on the program's class path. */
  private static Path bareAgent(Path folder) throws IOException, URISyntaxException {
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.putValue("Premain-Class", BareAgent.class.getName());
    attributes.put(Attributes.Name.CLASS_PATH, home(AgentBuilder.class).toUri().getRawPath());
    Path jar = folder.resolve("bare-agent.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar;
  }

  private static Path home(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
