package dev.lintrace.cli;

import dev.lintrace.checker.trace.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The agent's jar, which is bundled in this one because the JVM loads agents from files only. */
final class BundledAgent {
  private static final String NAME = "lintrace-agent.jar";

  private BundledAgent() {}

  /** Copies the jar into a private temporary folder, which goes when this JVM ends. */
  static Path unpack() throws BadInputException {
    try (InputStream bundled = BundledAgent.class.getResourceAsStream(NAME)) {
      if (bundled == null) {
        throw new BadInputException("this build holds no agent; build with 'mvn package'");
      }
      Path folder = Files.createTempDirectory("lintrace").toAbsolutePath();
      Path jar = folder.resolve(NAME);
      folder.toFile().deleteOnExit();
      jar.toFile().deleteOnExit();
      Files.copy(bundled, jar);
      return jar;
    } catch (IOException e) {
      throw IoErrors.cannot("unpack the agent", System.getProperty("java.io.tmpdir"), e);
    }
  }
}
