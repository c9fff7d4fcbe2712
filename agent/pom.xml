<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lintrace</groupId>
    <artifactId>lintrace-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>lintrace-agent</artifactId>
  <name>Lintrace agent</name>
  <description>The Java agent that weaves recording into a program.</description>

  <properties>
    <agent.layout>${project.build.directory}/layout</agent.layout>
    <agent.visible>dev/lintrace/agent/boot/** META-INF/LICENSE META-INF/NOTICE META-INF/licenses/**</agent.visible>
    <notices.phase>prepare-package</notices.phase>
  </properties>

  <!-- All optional: the jar holds them, so nothing that depends on it should get them too. -->
  <dependencies>
    <dependency>
      <groupId>dev.lintrace</groupId>
      <artifactId>lintrace-recorder</artifactId>
      <version>${project.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>dev.lintrace</groupId>
      <artifactId>lintrace-instrument</artifactId>
      <version>${project.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy-dep</artifactId>
      <version>${byte-buddy.version}</version>
      <optional>true</optional>
    </dependency>
    <!-- Byte Buddy would bring an older one. -->
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>${asm.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-analysis</artifactId>
      <version>${asm.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-commons</artifactId>
      <version>${asm.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-collections4</artifactId>
      <version>4.5.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jctools</groupId>
      <artifactId>jctools-core</artifactId>
      <version>3.1.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>lintrace-agent</finalName>
    <plugins>
      <!-- Only the boot package and the notices keep their place. See IsolatedLoader for the rest. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <id>lay-out-jar</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${agent.layout}"/>
                <copy todir="${agent.layout}" includeEmptyDirs="false">
                  <fileset dir="${project.build.outputDirectory}" includes="${agent.visible}"/>
                </copy>
                <mapper id="hidden" classname="org.apache.tools.ant.util.FirstMatchMapper">
                  <globmapper from="*.class" to="*.classdata"/>
                  <identitymapper/>
                </mapper>
                <copy todir="${agent.layout}/META-INF/lintrace" includeEmptyDirs="false">
                  <fileset dir="${project.build.outputDirectory}" excludes="${agent.visible}"/>
                  <mapper refid="hidden"/>
                </copy>
                <unzip dest="${agent.layout}/META-INF/lintrace">
                  <restrict>
                    <path refid="maven.runtime.classpath"/>
                    <type type="file"/>
                  </restrict>
                  <patternset excludes="META-INF/MANIFEST.MF META-INF/LICENSE* META-INF/NOTICE* META-INF/versions/** module-info.class"/>
                  <mapper refid="hidden"/>
                </unzip>
                <move file="${agent.layout}/META-INF/lintrace/META-INF/licenses/ASM" todir="${agent.layout}/META-INF/licenses"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>default-jar</id>
            <configuration>
              <classesDirectory>${agent.layout}</classesDirectory>
              <archive>
                <addMavenDescriptor>false</addMavenDescriptor>
                <manifestEntries>
                  <Premain-Class>dev.lintrace.agent.boot.Premain</Premain-Class>
                  <Can-Retransform-Classes>true</Can-Retransform-Classes>
                </manifestEntries>
              </archive>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <agent.jar>${project.build.directory}/lintrace-agent.jar</agent.jar>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
