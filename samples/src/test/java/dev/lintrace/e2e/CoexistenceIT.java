package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintrace.e2e.coexistence.CoexistingLibraries;
import dev.lintrace.e2e.coexistence.Loaders;
import dev.lintrace.e2e.coexistence.Mocked;
import dev.lintrace.e2e.coexistence.PortableQueue;
import dev.lintrace.e2e.coexistence.PortableQueueClient;
import dev.lintrace.e2e.harness.BuildOutputs;
import dev.lintrace.e2e.harness.JavaProgram;
import dev.lintrace.e2e.harness.Jdk;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jacoco.core.data.ExecutionData;
import org.jacoco.core.tools.ExecFileLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mockito.Mockito;

/** The agent among other agents, loaders, modules and libraries. */
class CoexistenceIT {
  private static final String SHELF = PortableQueue.class.getName();
  private static final String QUICK = "-XX:TieredStopAtLevel=1";

  /** The slots stand for a constructor's prologue and for a way to start a thread. */
  private static final String MODULE_MAIN =
      """
      package shop;

      import java.util.concurrent.atomic.AtomicReference;

      public class Main {
        record Cell(AtomicReference<String> text) {
          public String read() { return text.get(); }
          public void write(String value) { text.updateAndGet(old -> value); }
        }

        static class Slot {
          String text;
          Slot(String first) { %s }
          public synchronized String read() { return text; }
          public synchronized void write(String value) { text = value; }
        }

        public static void main(String[] args) throws Exception {
          Cell cell = new Cell(new AtomicReference<>());
          Slot slot = new Slot("");
          Runnable task = () -> { cell.write("a"); slot.write("b"); };
          %s
          thread.join();
          System.out.print(cell.read() + slot.read());
        }
      }
      """;

  @TempDir Path folder;

  static Stream<Arguments> oldestAndNewestJdk() {
    List<Jdk> all = Jdk.installed();
    return Stream.of(
        Arguments.of(all.get(0), "off"), Arguments.of(all.get(all.size() - 1), "ordered"));
  }

  @ParameterizedTest
  @MethodSource("oldestAndNewestJdk")
  void recordsEveryRealObjectAmongLoadersMocksAndItsOwnLibraries(Jdk jdk, String fields)
      throws Exception {
    Shell shell = new Shell(jdk, folder);
    String mockito =
        Path.of(Mockito.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            .toString();
    JavaProgram logging = JavaProgram.of(CoexistingLibraries.class, "slf4j-simple-2.0.17");
    List<String> path = new ArrayList<>(List.of(logging.classPath()));
    Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(jar -> jar.matches(".*(mockito|byte-buddy|objenesis|asm|slf4j-api|openhft).*"))
        .forEach(path::add);
    // Mockito makes the JVM warn unless sharing is off, and so does Chronicle's use of Unsafe.
    JavaProgram crowd =
        new JavaProgram(
                CoexistingLibraries.class,
                String.join(File.pathSeparator, path),
                List.of(),
                List.of())
            .withFlags(QUICK, "-Xshare:off", "-javaagent:" + mockito)
            .withFlags(
                jdk.version() < 23 ? QUICK : "--sun-misc-unsafe-memory-access=allow",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=error",
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "--add-opens=java.base/java.lang.reflect=ALL-UNNAMED",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED");

    ProcessResult exit =
        shell.record("trace=" + SHELF + ",fields=" + fields, crowd).expectStatus(0);

    assertThat(exit.err().lines()).containsExactly("[main] ERROR crowd - through Chronicle");
    int queues = Loaders.copies(jdk.version()) + Mocked.REAL_QUEUES + 1;
    expectChecked(shell, queues, queues * PortableQueueClient.CALLS);
  }

  @ParameterizedTest
  @MethodSource("oldestAndNewestJdk")
  void recordsTheNewestLanguageOnTheModulePath(Jdk jdk, String fields) throws Exception {
    Shell shell = new Shell(jdk, folder);
    Files.writeString(folder.resolve("module-info.java"), "module shop {}");
    Files.writeString(
        folder.resolve("Main.java"),
        MODULE_MAIN.formatted(
            jdk.version() < 25
                ? "text = first;"
                : "text = first.isEmpty() ? null : first; super();",
            jdk.version() < 21
                ? "Thread thread = new Thread(task); thread.start();"
                : "Thread thread = Thread.startVirtualThread(task);"));
    String javac = jdk.home().resolve("bin/javac").toString();
    shell
        .execute(List.of(javac, "-J" + QUICK, "-d", "shop", "module-info.java", "Main.java"))
        .expectStatus(0);
    String agent = "-javaagent:" + BuildOutputs.AGENT_JAR + "=trace=shop.Main$*,fields=" + fields;

    ProcessResult exit =
        shell.execute(List.of(jdk.java(), QUICK, agent, "-p", "shop", "-m", "shop/shop.Main"));

    assertThat(exit.expectStatus(0).out()).isEqualTo("ab");
    assertThat(exit.err()).isEmpty();
    expectChecked(shell, 2, 4, "--model=register");
  }

  @Test
  void neitherJacocoNorTheAgentSeesTheOther() throws Exception {
    Shell shell = Shell.in(folder);
    String jacoco =
        "-javaagent:"
            + BuildOutputs.ROOT.resolve("samples/target/lib/org.jacoco.agent-0.8.16-runtime.jar")
            + "=append=false";
    runQueueClient(shell, jacoco);
    Map<String, String> alone = coverage();
    assertThat(alone.get(SHELF.replace('.', '/'))).contains("true", "false");
    runQueueClient(shell, lintrace("ordered", "alone"));
    List<String> accesses = accesses(shell, "alone");
    assertThat(String.join("", accesses)).contains("acq(", "rel(", "w(", "r(");

    for (String fields : List.of("off", "ordered")) {
      runQueueClient(shell, jacoco, lintrace(fields, "lintrace-out/after-" + fields));
      assertThat(coverage()).isEqualTo(alone);
      runQueueClient(shell, lintrace(fields, "lintrace-out/before-" + fields), jacoco);
      assertThat(coverage()).isEqualTo(alone);
    }

    assertThat(accesses(shell, "lintrace-out/after-ordered")).isEqualTo(accesses);
    assertThat(accesses(shell, "lintrace-out/before-ordered")).isEqualTo(accesses);
    expectChecked(shell, 4, 4 * PortableQueueClient.CALLS);
  }

  private static String lintrace(String fields, String out) {
    return "-javaagent:%s=trace=%s,fields=%s,out=%s"
        .formatted(BuildOutputs.AGENT_JAR, SHELF, fields, out);
  }

  private static void runQueueClient(Shell shell, String... agents) throws Exception {
    JavaProgram program = JavaProgram.of(PortableQueueClient.class).withFlags(agents);
    assertThat(shell.execute(program.command(shell.jdk())).expectStatus(0).err()).isEmpty();
  }

  /** Each class's id and probes. JaCoCo may also see the agent's entry point, but no more of it. */
  private Map<String, String> coverage() throws Exception {
    ExecFileLoader file = new ExecFileLoader();
    file.load(folder.resolve("jacoco.exec").toFile());
    Map<String, String> classes = new TreeMap<>();
    for (ExecutionData type : file.getExecutionDataStore().getContents()) {
      if (!type.getName().matches("(dev/lintrace/agent/boot|sun|com/sun|jdk|java)/.*")) {
        classes.put(type.getName(), type.getId() + Arrays.toString(type.getProbes()));
      }
    }
    return classes;
  }

  private static List<String> accesses(Shell shell, String trace) throws Exception {
    return shell.lintrace("export", trace, "--to", "std").expectStatus(0).out().lines().toList();
  }

  private static void expectChecked(Shell shell, int objects, int calls, String... flags)
      throws Exception {
    List<String> args = new ArrayList<>(List.of("check", "lintrace-out", "--format=json"));
    args.addAll(List.of(flags));
    JsonNode input = shell.lintrace(args.toArray(new String[0])).expectVerdict("ok");
    assertThat(input.required("warnings")).allMatch(line -> line.asText().contains("overlapped"));
    assertThat(input.at("/counts/objects").asInt()).isEqualTo(objects);
    assertThat(input.at("/counts/operations").asInt()).isEqualTo(calls);
  }
}
