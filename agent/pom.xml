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
    <byte-buddy.version>1.18.7</byte-buddy.version>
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
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-tree</artifactId>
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
      <!-- ASM's jars lack its licence, and Byte Buddy's jar with ASM inside has it. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>asm-licence</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>net.bytebuddy</groupId>
                  <artifactId>byte-buddy</artifactId>
                  <version>${byte-buddy.version}</version>
                </artifactItem>
              </artifactItems>
              <includes>META-INF/licenses/ASM</includes>
              <outputDirectory>${project.build.outputDirectory}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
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
          <!-- The classes that find and announce accesses, as a plain library for the explorer. -->
          <execution>
            <id>weaving</id>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <classifier>weaving</classifier>
              <includes>
                <!-- This way it reaches the jars that bundle the explorer, and with it ASM. -->
                <include>META-INF/licenses/ASM</include>
                <include>dev/lintrace/agent/accesses/AccessSite*</include>
                <include>dev/lintrace/agent/accesses/Effect*</include>
                <include>dev/lintrace/agent/accesses/HandleTarget*</include>
                <include>dev/lintrace/agent/accesses/Semantics*</include>
                <include>dev/lintrace/agent/accesses/Target*</include>
                <include>dev/lintrace/agent/identity/WeakIdentityTable*</include>
                <include>dev/lintrace/agent/weave/Access*</include>
                <include>dev/lintrace/agent/weave/AtomicCalls*</include>
                <include>dev/lintrace/agent/weave/Coverage*</include>
                <include>dev/lintrace/agent/weave/Hierarchy*</include>
                <include>dev/lintrace/agent/weave/HookCalls*</include>
                <include>dev/lintrace/agent/weave/LibraryCalls*</include>
                <include>dev/lintrace/agent/weave/ProbeCalls*</include>
              </includes>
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
