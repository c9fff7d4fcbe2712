<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lintrace</groupId>
    <artifactId>lintrace-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>lintrace-maven-plugin</artifactId>
  <packaging>maven-plugin</packaging>
  <name>Lintrace Maven plugin</name>
  <description>Records a build's tests under the agent, and checks what they did.</description>

  <properties>
    <notices.phase>prepare-package</notices.phase>
  </properties>

  <prerequisites>
    <maven>3.6.3</maven>
  </prerequisites>

  <dependencies>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-core</artifactId>
      <version>3.9.9</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven.plugin-tools</groupId>
      <artifactId>maven-plugin-annotations</artifactId>
      <version>3.15.1</version>
      <scope>provided</scope>
    </dependency>
    <!-- For what each property needs recorded. The check itself runs from the bundled jar. -->
    <dependency>
      <groupId>dev.lintrace</groupId>
      <artifactId>lintrace-checker</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Bundled as a file, not linked against; named here so that it is built first. -->
    <dependency>
      <groupId>dev.lintrace</groupId>
      <artifactId>lintrace-cli</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- A sample project depends on it; named here so that it is built first. -->
    <dependency>
      <groupId>dev.lintrace</groupId>
      <artifactId>lintrace-junit</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-plugin-plugin</artifactId>
        <version>3.15.1</version>
        <configuration>
          <goalPrefix>lintrace</goalPrefix>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <id>bundle-jars</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy-resources</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}/dev/lintrace/maven</outputDirectory>
              <resources>
                <resource>
                  <directory>../../agent/target</directory>
                  <includes>
                    <include>lintrace-agent.jar</include>
                  </includes>
                </resource>
                <resource>
                  <directory>../../cli/target</directory>
                  <includes>
                    <include>lintrace.jar</include>
                  </includes>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <plugin.version>${project.version}</plugin.version>
            <outer.home>${maven.home}</outer.home>
            <outer.repository>${settings.localRepository}</outer.repository>
            <outer.settings>${session.request.userSettingsFile.path}</outer.settings>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
