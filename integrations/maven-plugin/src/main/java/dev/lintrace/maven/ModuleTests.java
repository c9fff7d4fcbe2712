package dev.lintrace.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Tells whether a module had a good reason to record nothing. */
final class ModuleTests {
  private ModuleTests() {}

  static boolean exist(MavenProject project) throws IOException {
    Path classes = Path.of(project.getBuild().getTestOutputDirectory());
    if (!Files.isDirectory(classes)) {
      return false;
    }
    try (Stream<Path> files = Files.walk(classes)) {
      return files.anyMatch(file -> file.toString().endsWith(".class"));
    }
  }

  static boolean areSkipped(MavenProject project, MavenSession session) {
    Properties properties = new Properties();
    properties.putAll(project.getProperties());
    properties.putAll(session.getSystemProperties());
    properties.putAll(session.getUserProperties());
    Plugin surefire = project.getPlugin("org.apache.maven.plugins:maven-surefire-plugin");
    return Stream.of("skipTests", "maven.test.skip", "maven.test.skip.exec")
            .anyMatch(name -> Boolean.parseBoolean(properties.getProperty(name)))
        || (surefire != null && surefire.getExecutions().stream().allMatch(ModuleTests::skips));
  }

  private static boolean skips(ConfigurationContainer execution) {
    return execution.getConfiguration() instanceof Xpp3Dom configuration
        && Stream.of("skip", "skipTests")
            .map(configuration::getChild)
            .anyMatch(flag -> flag != null && Boolean.parseBoolean(flag.getValue()));
  }
}
